import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inCheckout } from './paths.ts';

const SOURCES = inCheckout('packages/dsp/kernels');
const TARGET = inCheckout('packages/dsp/src/simd/binary.generated.ts');
// The minimal runtime is only an allocator here: the kernels make no garbage-collected object.
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'minimal', '--noAssert', '--use', 'abort='];
// PROFILE=1 keeps the names of functions, as it does in the bundles.
if (process.env.PROFILE) FLAGS.push('--debug');
/** Whole bytes compress better than base64's split ones, which spares a page over 4 kB. */
const ENCODING = 'hex';

// Named by a variable, because the compiler's own types would replace Node's globals with AssemblyScript's.
const COMPILER: string = 'assemblyscript/asc';

interface Compiler {
  main: (
    args: string[],
    options: {
      stderr: NodeJS.WriteStream;
      readFile: typeof readKernel;
      writeFile: (name: string, contents: Uint8Array) => void;
    },
  ) => Promise<{ error: Error | null }>;
}

function stampOfSources(): string {
  const hash = createHash('sha256').update([...FLAGS, ENCODING].join());
  for (const name of readdirSync(SOURCES).sort()) hash.update(readFileSync(join(SOURCES, name)));
  return `// Built from packages/dsp/kernels ${hash.digest('hex')}\n`;
}

/** A decorator on a function is not TypeScript, so the kernels write it as a comment and can be linted. */
function readKernel(name: string, folder: string): string | null {
  const path = join(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replaceAll(/^\/\/ @inline$/gm, '@inline') : null;
}

/** Compiles the AssemblyScript kernels into a module that any bundler can import, unless it is up to date. */
export async function buildKernels(): Promise<void> {
  const stamp = stampOfSources();
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8').startsWith(stamp)) return;
  const { main } = (await import(COMPILER)) as Compiler;
  let binary = '';
  const { error } = await main(['index.ts', '--baseDir', SOURCES, '--outFile', 'kernels.wasm', ...FLAGS], {
    stderr: process.stderr,
    readFile: readKernel,
    writeFile: (_name, contents) => void (binary = Buffer.from(contents).toString(ENCODING)),
  });
  if (error) throw error;
  writeFileSync(TARGET, `${stamp}export const KERNELS_HEX: string = '${binary}';\n`);
}
