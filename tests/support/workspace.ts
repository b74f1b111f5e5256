import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const inCheckout = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const DIST = process.env.GRAINLOOM_DIST ?? inCheckout('dist');
export const CLI = join(DIST, 'cli.js');

/** Node takes 0.1 s to read extra certificates at each start, and the command needs none. */
export const environment = () => ({ ...process.env, NODE_EXTRA_CA_CERTS: undefined });

/** A folder that lasts for one test, in which the built command runs. Objects are saved as JSON. */
export function workspace(files: Record<string, string | object> = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'grainloom-')));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name: string) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(path(name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return {
    path,
    read: (name: string) => readFileSync(path(name)),
    write: (name: string, content: string) => writeFileSync(path(name), content),
    list: () => readdirSync(cwd).sort(),
    run: (...args: string[]) => {
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
        cwd,
        env: environment(),
        maxBuffer: 2 ** 28,
      });
      return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
    },
    start: (...args: string[]) => {
      const child = spawn(process.execPath, [CLI, ...args], { cwd, env: environment() });
      onTestFinished(() => void child.kill());
      let stderr = '';
      child.stderr.on('data', (text) => (stderr += text));
      return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, stderr })) };
    },
  };
}
