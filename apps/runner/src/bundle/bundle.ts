import { parse } from 'node:path';
import { Diagnostics, NodeOutlines, normalFileName, quote, SUBGRAPH_TYPE, type Plan } from '@grainloom/core';
import { fileNamesIn, mapFileNames, portableNames } from '@grainloom/host';
import { sha256Of, type GraphOnDisk, type LoadedPlugins } from '@grainloom/host-node';
import type { GraphCall } from '../commands/graph-call.ts';
import { printMessage, printResult } from '../terminal/print.ts';
import { ASSETS, pageOf } from './page.ts';
import { writeSite } from './site-folder.ts';

const KNOB_KINDS = ['number', 'choice', 'flag'];
/** Any other might make a server treat the file as a page or a script. */
const KNOWN_ENDING = /\.(wav|aiff?|flac|mp3|ogg|opus|m4a|mid|json)$/i;

const warn = ({ service }: GraphOnDisk, message: string): void =>
  service(Diagnostics).report({ severity: 'warning', message });

function warnOfMissingKnobs(open: GraphOnDisk, plan: Plan): void {
  const [graph, { catalog }] = [open.document, open.engine];
  const outline = new NodeOutlines((type) => catalog.find(type), plan.included).of({
    type: SUBGRAPH_TYPE,
    graph,
  });
  for (const name of Object.keys(graph.interface?.params ?? {})) {
    if (KNOB_KINDS.includes(outline?.params[name]?.kind ?? '')) continue;
    warn(open, `the page has no knob for ${quote(name)}, which is not a node's number, choice or flag.`);
  }
}

async function pluginScripts(plugins: LoadedPlugins): Promise<{ name: string; code: string }[]> {
  if (plugins.specifiers.size === 0) return [];
  const { bundlePlugins } = await import('@grainloom/host-node/plugins');
  return bundlePlugins(plugins);
}

/** Writes a static site that plays the graph. */
export async function bundle(call: GraphCall, folder: string): Promise<void> {
  const { graph } = call;
  const plan = await graph.plan();
  warnOfMissingKnobs(graph, plan);
  if (graph.input !== undefined)
    warn(graph, `the page leaves out the recorded input, ${quote(graph.input)}.`);

  const contents = new Map<string, Uint8Array | string>();
  // Named by content, so that no server stumbles over a name and no cache keeps an old version.
  const add = (content: Uint8Array | string, ending: string): string => {
    const path = `${ASSETS}/piece/${sha256Of(content).slice(0, 16)}${ending}`;
    contents.set(path, content);
    return path;
  };

  // An absolute name would tell every listener about the author's disk.
  const { catalog } = graph.engine;
  const portable = portableNames(
    [...fileNamesIn(graph.document, catalog), ...graph.filesRead.keys()],
    [...plan.included.keys()],
  );
  const title = graph.document.title || parse(call.path).name;
  const document = { ...mapFileNames(graph.document, catalog, portable), title };
  const shipped = JSON.stringify([document, ...plan.included.values()]);
  const files = [...graph.filesRead].flatMap(([name, bytes]) => {
    // Some names stay as they are, such as those inside an included graph.
    const isKept = shipped.includes(JSON.stringify(name));
    if (name === graph.input && !isKept) return [];
    const path = add(bytes.subarray(), KNOWN_ENDING.exec(name)?.[0] ?? '.bin');
    return [portable(name), ...(isKept ? [name] : [])].map((each) => [normalFileName(each), path] as const);
  });
  const scripts = await pluginScripts(call.plugins);
  const plugins = scripts.map(({ name, code }) => add(code, `/${name.replace(/[^\w.-]/g, '_')}.js`));

  const html = pageOf({ graph: document, files: Object.fromEntries(files), plugins });
  printResult(writeSite(folder, html, contents, [...graph.pathsUsedBy(plan), ...call.plugins.sourcePaths]));
  printMessage(`Put ${folder} on any web server with https. To try it here, serve it on localhost.`);
}
