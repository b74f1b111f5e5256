import { FORMAT_VERSION, formatDocument } from '@grainloom/core';
import { dependencies, version } from '../../../../package.json';

export interface Scaffold {
  /** Lower-case letters, digits and hyphens. */
  readonly name: string;
  /** What starts Grainloom in the plugin's folder. */
  readonly command: string;
  readonly typePaths: Readonly<Record<string, readonly string[]>>;
}

/** The first that can turn an import of a .ts file into one of a .js file. */
const TYPESCRIPT = '^5.7.0';

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

const source = (name: string): string => `\
import { defineNode, definePlugin, param, port, type Grain } from 'grainloom';
import { sortPartials } from 'grainloom/dsp';
import { map } from 'rxjs';

/** Moves each partial to the nearest whole multiple of the fundamental. */
function harmonize(grain: Grain, fundamental: number): Grain {
  const partials = grain.partials.map((partial) => ({
    ...partial,
    frequency: fundamental * Math.max(1, Math.round(partial.frequency / fundamental)),
  }));
  // Other nodes may hold the same grain, so this is a copy.
  return { ...grain, partials: sortPartials(partials) };
}

export const harmonics = defineNode({
  type: '${name}.harmonics',
  summary: 'Tunes every grain to the harmonics of one fundamental.',
  inputs: { grains: port.grains('The grains to tune.') },
  outputs: { grains: port.grains('The same grains, in tune.') },
  params: {
    fundamental: param.number({
      default: 110,
      min: 20,
      max: 2000,
      unit: 'Hz',
      scale: 'log',
      help: 'The first harmonic.',
    }),
  },
  // \`params\` is read for each grain, so that it follows the slider or a linked signal.
  create: ({ inputs, params }) => ({
    grains: inputs.grains.pipe(map((grain) => harmonize(grain, params.fundamental))),
  }),
});

// Graphs ask for a missing plugin by this name, so keep it the same as that of the package.
export default definePlugin({ name: '${name}', nodes: [harmonics] });
`;

const TEST = `\
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { contractChecks, runNode } from 'grainloom/testing';
import { harmonics } from './index.ts';

test('moves each partial to the nearest harmonic', async () => {
  const partials = [30, 240, 260].map((frequency) => ({ frequency, amplitude: 1, membership: 1, phase: 0 }));
  const grain = { time: 0, duration: 0.1, step: 0, state: 0, reversed: false, gain: 1, pan: 0, partials };

  const { outputs } = await runNode(harmonics, { params: { fundamental: 100 }, inputs: { grains: [grain] } });

  const frequencies = outputs.grains[0].partials.map((partial) => partial.frequency);
  assert.deepEqual(frequencies, [100, 200, 300]);
});

// What every node must do: be documented, send well-formed items, repeat itself for a seed, stay finite and end.
for (const { name, run } of contractChecks(harmonics)) test(name, run);
`;

const example = (name: string): string =>
  formatDocument({
    grainloom: FORMAT_VERSION,
    title: 'Harmonic chimes',
    description: `Random grains, which ${name}.harmonics tunes to one chord.`,
    seed: 1,
    nodes: {
      source: {
        type: 'grain.source',
        params: { count: 12, partials: 2, minFrequency: 200, maxFrequency: 1350 },
      },
      phi: { type: 'fuzzy.membership' },
      chain: { type: 'fuzzy.markov', params: { rate: 6, duration: 0.9 } },
      halt: { type: 'grain.halt', params: { steps: 40 } },
      tune: { type: `${name}.harmonics`, plugin: name, params: { fundamental: 110 } },
      spread: { type: 'grain.vary', params: { panSpread: 0.8 } },
      synth: { type: 'grain.synth', params: { window: 'expodec', gain: 0.6 } },
      hall: { type: 'signal.reverb', params: { decay: 2, mix: 0.3 } },
      out: { type: 'signal.output' },
    },
    links: [
      'source.bank -> phi.bank',
      'source.bank -> chain.bank',
      'phi.matrix -> chain.membership',
      'chain.grains -> halt.grains',
      'halt.grains -> tune.grains',
      'tune.grains -> spread.grains',
      'spread.grains -> synth.grains',
      'synth.out -> hall.in',
      'hall.out -> out.in',
    ],
  });

const readme = ({ name, command }: Scaffold): string => `\
# ${name}

A Grainloom plugin. Its node, \`${name}.harmonics\`, is in index.ts. There is nothing to install or build. In this folder:

\`\`\`sh
${command} render example.json --plugin .
${command} edit example.json --plugin .
${command} test
\`\`\`

The editor reloads the plugin whenever you save it.

Grainloom supplies \`grainloom\`, \`rxjs\` and \`inversify\` when it loads the plugin, and \`paths\` in tsconfig.json shows
your text editor where their types are. \`npm install\` adds Node's types, for the test.

## Handing it on

\`npm pack\` and \`npm publish\` compile it to JavaScript with types. Whoever has installed the package runs
\`grainloom plugins add ${name}\` once. A script imports it, and a page can load its dist/index.js by URL.
`;

/** The text of each file of a new plugin, by name. */
export function pluginFiles(scaffold: Scaffold): Record<string, string> {
  const { name, command, typePaths } = scaffold;
  return {
    'index.ts': source(name),
    'index.test.ts': TEST,
    'example.json': example(name),
    'README.md': readme(scaffold),
    'package.json': json({
      name,
      version: '0.1.0',
      type: 'module',
      // Grainloom loads the source while that is there, and the package holds only the build.
      exports: {
        '.': { grainloom: './index.ts', types: './dist/index.d.ts', default: './dist/index.js' },
        './example.json': './example.json',
      },
      files: ['dist', 'example.json'],
      keywords: ['grainloom-plugin'],
      scripts: {
        test: `${command.replace(/^npx /, '')} test`,
        prepack: `npx --yes --package "typescript@${TYPESCRIPT}" tsc -p tsconfig.build.json`,
      },
      peerDependencies: {
        grainloom: `>=${version}`,
        inversify: dependencies.inversify,
        rxjs: dependencies.rxjs,
      },
      // The command supplies all three, so that npm need fetch none of them for it.
      peerDependenciesMeta: {
        grainloom: { optional: true },
        inversify: { optional: true },
        rxjs: { optional: true },
      },
      devDependencies: { '@types/node': '^20.0.0', typescript: TYPESCRIPT },
    }),
    '.gitignore': 'node_modules\ndist\n*.tgz\n',
    'tsconfig.build.json': json({
      extends: './tsconfig.json',
      compilerOptions: {
        noEmit: false,
        declaration: true,
        rewriteRelativeImportExtensions: true,
        rootDir: '.',
        outDir: 'dist',
        types: [],
      },
      files: ['index.ts'],
    }),
    'tsconfig.json': json({
      compilerOptions: {
        strict: true,
        target: 'es2023',
        module: 'preserve',
        noEmit: true,
        skipLibCheck: true,
        allowImportingTsExtensions: true,
        experimentalDecorators: true,
        useDefineForClassFields: false,
        types: ['node'],
        paths: typePaths,
      },
    }),
  };
}
