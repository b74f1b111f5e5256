import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { launch } from 'puppeteer-core';
import { vi } from 'vitest';

const onPath = (...names: string[]) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

const firefoxPath = process.env.FIREFOX ?? onPath('firefox-esr', 'firefox');

export const hasFirefox = firefoxPath !== undefined && onPath('pulseaudio') !== undefined;

/** Firefox's audio clock stands still without a device, so it gets a sound server of its own that plays to nowhere. */
async function startNullSink(folder: string) {
  const socket = join(folder, 'socket');
  const modules = [
    'module-null-sink rate=48000 norewinds=1',
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  const server = spawn(
    'pulseaudio',
    [
      '-n',
      '--exit-idle-time=-1',
      '--use-pid-file=no',
      '--realtime=no',
      ...modules.flatMap((each) => ['-L', each]),
    ],
    { env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder }, stdio: 'ignore' },
  );
  await once(server, 'spawn');
  const ended = once(server, 'exit');
  const stop = async () => {
    server.kill();
    await ended;
  };
  await vi
    .waitUntil(() => existsSync(socket), { timeout: 20_000 })
    .catch(async (cause) => {
      await stop();
      throw new Error('PulseAudio did not start.', { cause });
    });
  return { address: `unix:${socket}`, stop };
}

/** The system's own Firefox, which Playwright cannot drive. What it downloads goes to `downloads`. */
export async function launchFirefox() {
  if (!hasFirefox) throw new Error('Install firefox-esr and pulseaudio, or name another Firefox in FIREFOX.');
  const downloads = mkdtempSync(join(tmpdir(), 'grainloom-firefox-'));
  const sink = await startNullSink(downloads);
  const clearUp = () => sink.stop().then(() => rmSync(downloads, { recursive: true, force: true }));
  try {
    const browser = await launch({
      browser: 'firefox',
      executablePath: firefoxPath,
      timeout: 90_000,
      defaultViewport: { width: 1100, height: 720 },
      env: { ...process.env, PULSE_SERVER: sink.address },
      extraPrefsFirefox: {
        'browser.download.folderList': 2,
        'browser.download.dir': downloads,
        'browser.download.alwaysOpenPanel': false,
        // Spare processes only cost time here.
        'dom.ipc.processPrelaunch.enabled': false,
      },
    });
    return { browser, downloads, close: () => browser.close().finally(clearUp) };
  } catch (error) {
    await clearUp();
    throw error;
  }
}
