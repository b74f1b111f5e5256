import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@grainloom/core';
import { codeOf, reasonOf } from '@grainloom/host-node';
import { ServedPlugins } from '@grainloom/host-node/plugins';
import { stop } from 'esbuild';
import type { PluginOptions } from '../commands/options.ts';
import { addedPluginsFor } from '../commands/with-plugins.ts';
import { printMessage, printResult } from '../terminal/print.ts';
import { Folder } from './folder.ts';
import { openBrowser } from './open-browser.ts';
import { createEditServer } from './server.ts';

const LOOPBACK = '127.0.0.1';
const PORTS_TRIED = 20;
/** This module is built into a chunk, one folder below the command. */
const EDITOR_FOLDER = fileURLToPath(new URL('../editor', import.meta.url));

export interface EditOptions extends PluginOptions {
  readonly port?: number;
  readonly defaultPort: number;
  readonly open: boolean;
}

function folderOf(graphPath: string): Folder {
  try {
    if (statSync(graphPath, { throwIfNoEntry: false })?.isDirectory()) {
      throw new Error('it is a folder. Name a graph file, or run "grainloom edit" inside it.');
    }
    const folder = new Folder(dirname(graphPath));
    folder.locate(basename(graphPath));
    return folder;
  } catch (error) {
    const reason =
      codeOf(error) === 'ENOENT' ? 'its folder does not exist. Create it first.' : reasonOf(error);
    throw new InputError(`cannot edit ${graphPath}: ${reason}`);
  }
}

async function listenOnFirstFree(server: Server, ports: readonly number[]): Promise<number> {
  for (const port of ports) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE' && codeOf(error) !== 'EACCES') throw error;
    }
  }
  throw new Error(`port ${ports[0]} is in use or reserved. Choose another with --port.`);
}

/** Starts the editor's server, which then runs until the process is stopped. */
export async function edit(graphPath: string | undefined, options: EditOptions): Promise<void> {
  if (!existsSync(join(EDITOR_FOLDER, 'index.html'))) {
    throw new Error(`the editor is missing from ${EDITOR_FOLDER}. Build or install Grainloom again.`);
  }
  const folder = graphPath === undefined ? new Folder('.') : folderOf(graphPath);
  const graph = graphPath === undefined ? null : basename(graphPath);
  const plugins = new ServedPlugins();
  const server = createEditServer({ editor: new Folder(EDITOR_FOLDER), folder, graph, plugins });
  const nearDefault = Array.from({ length: PORTS_TRIED }, (_, step) => options.defaultPort + step);
  const ports = options.port === undefined ? [...nearDefault, 0] : [options.port];
  const port = await plugins
    .watch(options.plugin ?? [], addedPluginsFor())
    .then(() => listenOnFirstFree(server, ports))
    .catch(async (error: unknown) => {
      // The bundler's watch would keep the process alive.
      await stop();
      throw error;
    });
  const address = `http://${LOOPBACK}:${port}/`;

  printResult(address);
  if (options.port === undefined && port !== options.defaultPort) {
    printMessage(
      `Port ${options.defaultPort} is in use. The browser keeps unsaved work apart for each port.`,
    );
  }
  if (graphPath !== undefined && !existsSync(graphPath))
    printMessage(`${graphPath} is new: Save creates it.`);
  printMessage(`The editor reads and writes in ${folder.root}. Press Ctrl-C to stop.`);
  if (options.open) openBrowser(address, () => printMessage('Open the address above in a browser.'));
}
