import { stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

/** Polling also sees a rename-over and a network disk. */
const POLL_MILLISECONDS = 50;

const stampOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ ino, size, mtimeMs, ctimeMs }) => [ino, size, mtimeMs, ctimeMs].join(),
    () => '',
  );

/**
 * Calls `follow` whenever the file has changed and then stood still for a moment, so that a save is not read half done.
 * It calls once at the start too, for a save that came after the file was read. Returns what ends the watch.
 */
export function watchFile(path: string, follow: () => Promise<void>): () => void {
  let isOver = false;
  async function poll(): Promise<void> {
    for (let last: string | undefined, followed: string | undefined; ; await setTimeout(POLL_MILLISECONDS)) {
      const stamp = await stampOf(path);
      if (isOver) return;
      if (stamp === last && stamp !== followed) {
        followed = stamp;
        await follow();
      }
      last = stamp;
    }
  }
  void poll();
  return () => void (isOver = true);
}
