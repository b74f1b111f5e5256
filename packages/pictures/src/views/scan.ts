import {
  defineNodeView,
  type Bank,
  type Box,
  type Clock,
  type Grain,
  type NodePicture,
  type SignalBlock,
  type Surface,
} from '@grainloom/core';
import { drawAxes, timeAxis } from '../plot/axes.ts';
import { PALETTE, PORT_COLOURS } from '../plot/colours.ts';
import { drawLiveWell, LIVE_COLUMNS } from '../plot/live-well.ts';
import { drawOutline, OUTLINE_COLUMNS, tapeOf, type Tape } from './outline.ts';

interface Items {
  readonly bank: Bank;
  readonly grains: Grain;
  readonly place: SignalBlock;
}

type ScanPicture = NodePicture<Items, { readonly position: number }>;

const WAVEFORM = '#6e6640';
const MOST_LIVE_GRAINS = 32;
/** A grain fades from the live picture over this long after its end. */
const AFTERGLOW_SECONDS = 0.3;
const MOST_WHOLE_GRAINS = 1500;
const GOLDEN_RATIO = 0.618034;

/** A grain, with what it reads as shares of the bank. */
interface Mark {
  readonly grain: Pick<Grain, 'time' | 'duration' | 'step'>;
  readonly from: number;
  readonly length: number;
}

/** The bank that is being scanned. */
class Scanned {
  #bank: Bank = { grains: [] };
  tape: Tape = tapeOf(this.#bank);

  readonly take = (bank: Bank): void => {
    if (bank !== this.#bank) this.tape = tapeOf(bank);
    this.#bank = bank;
  };

  markOf({ time, duration, step, state, slice }: Grain): Mark {
    const { starts, seconds } = this.tape;
    const whole = this.#bank.grains.at(state)?.slice;
    const from = starts[state] + (slice && whole ? slice.start - whole.start : 0);
    const length = slice ? duration * slice.ratio : 1;
    return { grain: { time, duration, step }, from: from / seconds, length: length / seconds };
  }
}

function drawMark(surface: Surface, { from, length }: Mark, box: Box, y: number, opacity: number): void {
  const x = box.x + Math.min(from, 1) * box.width;
  const width = Math.max(Math.min(length, 1 - from) * box.width, 3);
  const alpha = Math.round(255 * opacity)
    .toString(16)
    .padStart(2, '0');
  surface.fill({ x, y: y - 1.5, width, height: 3 }, PORT_COLOURS.grains + alpha);
}

function live(clock: Clock): ScanPicture {
  const scanned = new Scanned();
  const marks: Mark[] = [];
  let next = 0;
  let place: number | undefined;
  return {
    add: {
      bank: scanned.take,
      grains: (grain) => (marks[next++ % MOST_LIVE_GRAINS] = scanned.markOf(grain)),
      place: ({ channels }) => (place = channels[0].at(-1)),
    },
    draw(surface, { position }) {
      // It spans the whole width, as a drag does.
      const box = { ...drawLiveWell(surface), x: 0, width: surface.width };
      drawOutline(surface, scanned.tape, box, LIVE_COLUMNS, WAVEFORM);
      for (const mark of marks) {
        const { time, duration, step } = mark.grain;
        const opacity = Math.min(1 - (clock.time - time - duration) / AFTERGLOW_SECONDS, 1);
        const y = box.y + box.height * (0.15 + 0.8 * ((step * GOLDEN_RATIO) % 1));
        if (opacity > 0) drawMark(surface, mark, box, y, opacity);
      }
      if (place !== undefined)
        surface.fill({ ...box, x: box.x + place * box.width - 0.5, width: 1 }, PALETTE.text);
      if (position === undefined) return;
      const x = box.x + position * box.width;
      surface.line([x - 2, box.y, x + 2, box.y, x, box.y + 3, x - 2, box.y], PALETTE.text, 2);
    },
  };
}

/** Time runs down the waveform. A long piece keeps an even sample of its grains. */
function whole(clock: Clock): ScanPicture {
  const scanned = new Scanned();
  let marks: Mark[] = [];
  let count = 0;
  let stride = 1;
  return {
    add: {
      bank: scanned.take,
      grains(grain) {
        if (count++ % stride !== 0 || marks.push(scanned.markOf(grain)) <= MOST_WHOLE_GRAINS) return;
        marks = marks.filter((_, index) => index % 2 === 0);
        stride *= 2;
      },
    },
    draw(surface) {
      const time = timeAxis(clock.time);
      const { box, y } = drawAxes(surface, {
        x: { ...timeAxis(scanned.tape.seconds), label: 'Place in the bank' },
        y: { ...time, min: time.max, max: 0 },
      });
      drawOutline(surface, scanned.tape, box, OUTLINE_COLUMNS, WAVEFORM);
      for (const mark of marks) drawMark(surface, mark, box, y(mark.grain.time), 0.7);
    },
  };
}

export const scanView = defineNodeView('grain.scan', { whole, live, drags: 'position' });
