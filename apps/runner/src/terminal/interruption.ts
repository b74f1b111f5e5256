import { realpathSync, rmSync } from 'node:fs';
import { parentPort, Worker } from 'node:worker_threads';
import { STOP_SIGNALS } from '@grainloom/host-node';

// A signal's handler runs only between turns, and a plugin may never end its turn. So a command with plugins
// runs in a thread, while the main one listens for signals and gives up on it if it does not answer.

const PATIENCE_MILLISECONDS = 2000;

/** The temporary files of a thread that now answers signals, or that it has heard one, or that it listens no more. */
type ThreadMessage = readonly string[] | 'heard' | 'deaf';

export interface Interruption {
  readonly hasCome: () => boolean;
  /** Call it once the work can answer a signal. If it then hangs, these files are removed. */
  guard(temporaryPaths: readonly string[]): void;
  stopListening(): void;
}

const tellMainThread = (message: ThreadMessage): void => parentPort?.postMessage(message, []);

export function listenForInterruption(): Interruption {
  let hasCome = false;
  function hear(): void {
    hasCome = true;
    tellMainThread('heard');
  }
  function stopListening(): void {
    parentPort?.off('message', hear);
    tellMainThread('deaf');
    for (const signal of STOP_SIGNALS) process.off(signal, hear);
  }
  if (parentPort) parentPort.on('message', hear);
  else for (const signal of STOP_SIGNALS) process.on(signal, hear);
  return { hasCome: () => hasCome, guard: tellMainThread, stopListening };
}

/** Runs this same call again in a thread, and returns its exit status. */
export function runInThread(): Promise<number> {
  const thread = new Worker(realpathSync(process.argv[1]), { argv: process.argv.slice(2) });
  let temporaryPaths: readonly string[] | undefined;
  let timer: NodeJS.Timeout | undefined;

  function removeTemporaryFiles(): void {
    for (const path of temporaryPaths ?? []) rmSync(path, { force: true });
  }
  function giveUp(signal: NodeJS.Signals): void {
    removeTemporaryFiles();
    process.off(signal, passOn);
    process.kill(process.pid, signal);
  }
  function passOn(signal: NodeJS.Signals): void {
    if (timer) return;
    thread.postMessage(signal, []);
    timer = setTimeout(giveUp, temporaryPaths ? PATIENCE_MILLISECONDS : 0, signal);
  }

  for (const signal of STOP_SIGNALS) process.on(signal, passOn);
  thread.on('message', (message: ThreadMessage) => {
    if (message === 'heard') clearTimeout(timer);
    else temporaryPaths = message === 'deaf' ? undefined : message;
  });
  return new Promise<number>((resolve, reject) => thread.on('exit', resolve).on('error', reject)).finally(
    () => {
      clearTimeout(timer);
      removeTemporaryFiles();
    },
  );
}
