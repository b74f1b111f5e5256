import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** What a script runner or this suite sets. Settings such as the registry stay. */
const INHERITED =
  /^(npm_(?!config_)|npm_config_(user_agent|local_prefix|verify_deps|package$|call$)|pnpm_|GRAINLOOM_|NODE_PATH$|INIT_CWD$|VITEST|GIT_(DIR|INDEX|WORK))/i;

/** One folder of links to the programs on the PATH, but for pnpm and the checkout's own tools. */
function pathWithoutPnpm(folder: string) {
  mkdirSync(folder);
  const taken = new Set(['pnpm', 'pnpx', 'pn', 'pnx', 'corepack']);
  for (const source of process.env.PATH!.split(delimiter)) {
    if (source.includes('node_modules') || !existsSync(source)) continue;
    for (const name of readdirSync(source)) {
      if (!taken.has(name)) symlinkSync(join(source, name), join(folder, name));
      taken.add(name);
    }
  }
  return folder;
}

/** Runs programs as a user would who has Node, npm and git, and nothing of ours. */
export function cleanMachine(home: string) {
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    PATH: pathWithoutPnpm(join(home, 'bin')),
    XDG_CONFIG_HOME: join(home, 'configuration'),
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_prefer_offline: 'true',
    npm_config_update_notifier: 'false',
  };
  const run = async (cwd: string, program: string, ...args: string[]) =>
    (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;

  /** A repository of the working tree as it is now, so that no build touches the checkout. */
  async function snapshot(folder: string) {
    const names = await run(CHECKOUT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
    for (const name of names.split('\0')) {
      if (name && existsSync(join(CHECKOUT, name))) cpSync(join(CHECKOUT, name), join(folder, name));
    }
    const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
    await run(folder, 'git', 'init', '--quiet');
    await run(folder, 'git', 'add', '--all');
    await run(folder, 'git', ...settings.flatMap((each) => ['-c', each]), 'commit', '-qm', 'Snapshot');
  }

  return { env, run, snapshot };
}
