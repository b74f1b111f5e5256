import { isatty } from 'node:tty';
import { STDERR } from '@grainloom/host-node';
import { showStatus } from './print.ts';

const BAR_WIDTH = 24;
const MARKER = '<=>';

/** A bar that fills, or one whose marker wanders when the length is not known. */
function progressLine(seconds: number, duration: number | undefined, turn: number): string {
  if (duration === undefined) {
    const marker = ' '.repeat(turn % (BAR_WIDTH - MARKER.length + 1)) + MARKER;
    return `[${marker.padEnd(BAR_WIDTH)}] ${seconds.toFixed(1)} s`;
  }
  const share = seconds / duration;
  return `${filledBar(share)} ${Math.floor(share * 100)}%  ${seconds.toFixed(1)} of ${duration} s`;
}

export const showsProgress = (): boolean => isatty(STDERR) && process.env.TERM !== 'dumb';

export const filledBar = (share: number): string =>
  `[${'='.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH)}]`;

/** What shows a render's progress, if standard error is a terminal. */
export function progressBar(duration: number | undefined): ((seconds: number) => void) | undefined {
  if (!showsProgress()) return undefined;
  let turn = 0;
  return (seconds) => showStatus(progressLine(seconds, duration, turn++));
}
