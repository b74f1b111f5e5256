import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { isInstalled } from './bench/timing.ts';

/** The ports of the first `grainloom play` on a server. */
export const PLAY_PORTS = { output: 'cpal_client_out:out_0', input: 'cpal_client_in:in_0' };

export const hasJack = (): boolean => ['jackd', 'jack_rec', 'oscsend'].every(isInstalled);

export interface JackServer {
  /** Starts a client, which ends with the server at the latest. */
  start(program: string, ...args: string[]): ChildProcess;
  run(program: string, ...args: string[]): Promise<unknown>;
  /** Leaves its clients without it. */
  stopServer(): Promise<unknown>;
  stop(): Promise<unknown>;
}

/** A JACK server with no sound card. It waits for a client that is late, so a busy machine loses no period. */
export async function startJack(sampleRate: number, periodFrames: number): Promise<JackServer> {
  const name = `grainloom-${process.pid}`;
  const env = {
    ...process.env,
    JACK_DEFAULT_SERVER: name,
    JACK_NO_START_SERVER: '1',
    JACK_NO_AUDIO_RESERVATION: '1',
  };
  const driver = ['-d', 'dummy', '-r', String(sampleRate), '-p', String(periodFrames)];
  const server = spawn('jackd', ['--no-realtime', '--sync', '--timeout', '2000', '-n', name, ...driver], {
    env,
    stdio: 'ignore',
  });
  const ended = once(server, 'exit');
  const clients: ChildProcess[] = [];
  const jack: JackServer = {
    start: (program, ...args) => clients[clients.push(spawn(program, args, { env })) - 1],
    run: (program, ...args) => promisify(execFile)(program, args, { env }),
    stopServer() {
      server.kill();
      return ended;
    },
    stop() {
      for (const client of clients) client.kill('SIGKILL');
      return jack.stopServer();
    },
  };
  try {
    await jack.run('jack_wait', '--wait', '--timeout', '30');
    return jack;
  } catch (error) {
    await jack.stop();
    throw error;
  }
}

/** Gathers what a process writes to standard error. `until` waits for a match, and rejects if it ends with none. */
export function followMessages(child: ChildProcess): { until(pattern: RegExp): Promise<RegExpExecArray> } {
  let text = '';
  child.stderr?.on('data', (piece) => (text += piece));
  const closed = once(child, 'close').then(() => true);
  return {
    async until(pattern) {
      for (let isOver = false; ;) {
        const match = pattern.exec(text);
        if (match) return match;
        if (isOver || !child.stderr) throw new Error(`It never said ${pattern}, but:\n${text}`);
        isOver = await Promise.race([closed, once(child.stderr, 'data').then(() => false)]);
      }
    },
  };
}
