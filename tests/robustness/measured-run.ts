import { spawnSync } from 'node:child_process';
import { megabytesIn, printingPeak } from '@grainloom/devtools/peak-memory';
import { CLI, environment, workspace } from '../support/workspace.ts';

/** Runs the built command on `graph.json`, and also gives its peak resident memory in MB. */
export function measuredRun(command: string, graph: object | string, files = {}, options: string[] = []) {
  const text = typeof graph === 'string' ? graph : JSON.stringify(graph);
  const folder = workspace({ ...files, 'graph.json': text });
  const [program, ...args] = printingPeak([process.execPath, CLI, command, 'graph.json', ...options]);
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder.path('.'),
    env: environment(),
    encoding: 'utf8',
  });
  return { status, text: stdout + stderr.replace(/\d+\n$/, ''), megabytes: megabytesIn(stderr) };
}

export const node = (type: string, params = {}) => ({ type, params });

export const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

/** Copies of a node, named x0, x1, … */
export const copies = (count: number, entry: object) =>
  Object.fromEntries(times(count, (index) => [`x${index}`, entry]));

export const graphOf = (nodes: object, links: string[] = [], settings = {}) => ({
  grainloom: 1,
  nodes: { out: node('signal.output'), ...nodes },
  links,
  ...settings,
});
