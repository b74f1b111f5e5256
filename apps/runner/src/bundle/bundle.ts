import { extname, parse } from 'node:path';
import { Diagnostics, NodeOutlines, normalFileName, quote, SUBGRAPH_TYPE, type Plan } from '@grainloom/core';
import { fileNamesIn, mapFileNames, portableNames } from '@grainloom/host';
import { sha256Of, type GraphOnDisk } from '@grainloom/host-node';
import type { GraphCall } from '../commands/graph-call.ts';
import { printMessage, printResult } from '../terminal/print.ts';
import { ASSETS, pageOf } from './page.ts';
import { writeSite } from './site-folder.ts';

const KNOB_KINDS = ['number', 'choice', 'flag'];

function warnOfMissingKnobs({ document: graph, engine, service }: GraphOnDisk, plan: Plan): void {
  const { catalog } = engine;
  const outline = new NodeOutlines((type) => catalog.find(type), plan.included).of({
    type: SUBGRAPH_TYPE,
    graph,
  });
  for (const name of Object.keys(graph.interface?.params ?? {})) {
    if (KNOB_KINDS.includes(outline?.params[name]?.kind ?? '')) continue;
    const message = `the page has no knob for ${quote(name)}, which is not a node's number, choice or flag.`;
    service(Diagnostics).report({ severity: 'warning', message });
  }
}

async function pluginScripts(specifiers: readonly string[]): Promise<{ name: string; code: string }[]> {
  if (specifiers.length === 0) return [];
  const { bundlePlugins } = await import('@grainloom/host-node/plugins');
  return bundlePlugins(specifiers, process.cwd());
}

/** Writes a static site that plays the graph. */
export async function bundle(call: GraphCall, folder: string, specifiers: readonly string[]): Promise<void> {
  const { graph } = call;
  const plan = await graph.plan();
  warnOfMissingKnobs(graph, plan);

  const contents = new Map<string, Uint8Array | string>();
  // Named by content, so that no server stumbles over a name and no cache keeps an old version.
  const add = (content: Uint8Array | string, ending: string): string => {
    const path = `${ASSETS}/piece/${sha256Of(Buffer.from(content)).slice(0, 16)}${ending}`;
    contents.set(path, content);
    return path;
  };

  // An absolute name would tell every listener about the author's disk.
  const { catalog } = graph.engine;
  const included = [...plan.included.values()].flatMap((inner) => fileNamesIn(inner, catalog));
  const portable = portableNames(
    [...fileNamesIn(graph.document, catalog), ...graph.filesRead.keys()],
    [...plan.included.keys()],
  );
  const files = [...graph.filesRead].flatMap(([name, bytes]) => {
    const path = add(
      bytes,
      /^\.(wav|aiff?|flac|mp3|ogg|opus|m4a|mid|json)$/i.exec(extname(name))?.[0] ?? '.bin',
    );
    // The text of an included graph stays as it is, with any absolute name in it.
    const names = included.includes(name) ? [portable(name), name] : [portable(name)];
    return names.map((each) => [normalFileName(each), path] as const);
  });
  const scripts = await pluginScripts(specifiers);
  const plugins = scripts.map(({ name, code }) => add(code, `/${name.replace(/[^\w.-]/g, '_')}.js`));
  const title = graph.document.title || parse(call.path).name;
  const document = { ...mapFileNames(graph.document, catalog, portable), title };

  const html = pageOf({ graph: document, files: Object.fromEntries(files), plugins });
  printResult(writeSite(folder, html, contents, [...graph.pathsUsedBy(plan), ...call.plugins.sourcePaths]));
  printMessage(`Put ${folder} on any web server with https. To try it here, serve it on localhost.`);
}
