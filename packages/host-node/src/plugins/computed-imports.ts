import { init, parse } from 'es-module-lexer';

/** As long as the keyword that it stands for, so that no column moves. */
const STAND_IN = '$_load';
/** The bundler follows these itself, to every file that they might name. */
const RELATIVE_PATTERN = /^\s*["`]\.\.?\//;

/** Sends each `import()` of a computed name to `loader`, with the path of the file that asks. */
export async function redirectComputedImports(code: string, path: string, loader: string): Promise<string> {
  await init;
  const calls = parse(code)[0].filter(
    ({ d, n, s, e }) => d >= 0 && n === undefined && !RELATIVE_PATTERN.test(code.slice(s, e)),
  );
  if (calls.length === 0) return code;
  const redirected = calls.reduce(
    (text, { ss }) => text.slice(0, ss) + STAND_IN + text.slice(ss + STAND_IN.length),
    code,
  );
  return `${redirected}\nfunction ${STAND_IN}(name) { return ${loader}(String(name), ${JSON.stringify(path)}); }`;
}
