import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defaultExclude, defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { ALIASES } from './apps/devtools/src/aliases.ts';

/** These read the source, and need only the kernels to be built. */
const UNIT = ['{packages,apps}/*/src/**/*.test.ts', 'tests/released/fingerprint.test.ts'];
const BROWSER = ['tests/{browser,engines}/**/*.test.ts', 'tests/released/editor.test.ts'];
const INSTALL = ['tests/install/**/*.test.ts'];

const project = (name: string, include: string[], others: string[] = []): TestProjectInlineConfiguration => ({
  extends: true,
  test: { name, include, exclude: [...defaultExclude, ...others] },
});

export default defineConfig({
  // Tests are outside every tsconfig, so the decorator setting is repeated for them.
  oxc: { decorator: { legacy: true } },
  resolve: { alias: ALIASES },
  test: {
    projects: [
      project('unit', UNIT),
      // It takes whatever is left, so that no test goes unrun.
      project('cli', ['tests/**/*.test.ts'], [...UNIT, ...BROWSER, ...INSTALL]),
      project('browser', BROWSER),
      project('install', INSTALL),
    ],
    // Nothing keeps global state, and loading the engine anew for each file would take most of the time.
    isolate: false,
    // A folder of the tests' own, so that no test sees the plugins that this computer's user has added.
    env: { XDG_CONFIG_HOME: join(tmpdir(), 'grainloom-test-configuration') },
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
