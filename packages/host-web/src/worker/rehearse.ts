import { Turns } from '@grainloom/host';
import type { PictureRequest } from '../playback/messages.ts';
import { hearMessages } from './hear-messages.ts';
import type { PicturedRun } from './pictured-run.ts';

const USUAL_SECONDS = 2;
/** The real time that each second of the piece may take. */
const MILLISECONDS_A_SECOND = 125;

interface Circumstances {
  /** Whether Play has been pressed. Pictures that want a longer preview then go without. */
  isAwaited(): boolean;
  isOutdated(): boolean;
}

/** Runs the start of a piece unheard. That finds its problems, fills its pictures and warms the compiler up. */
export async function rehearse(
  run: PicturedRun,
  requests: readonly PictureRequest[],
  circumstances: Circumstances,
): Promise<void> {
  const start = performance.now();
  const previewSeconds = Math.max(USUAL_SECONDS, ...requests.map((each) => each.previewSeconds ?? 0));
  const isLongEnough = (): boolean => {
    const seconds = circumstances.isAwaited() ? USUAL_SECONDS : previewSeconds;
    return run.clock.time >= seconds || performance.now() - start >= MILLISECONDS_A_SECOND * seconds;
  };
  const turns = new Turns(hearMessages);
  do {
    run.step();
    if (turns.isOver) await turns.next();
  } while (!isLongEnough() && !run.isOver && !circumstances.isOutdated());
  run.stop();
}
