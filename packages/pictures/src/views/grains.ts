import { defineView, port, type Clock, type Grain, type GrainPartial, type Picture } from '@grainloom/core';
import { PORT_COLOURS, shadesOf } from '../plot/colours.ts';
import { Scroll } from '../timeline/scroll.ts';
import { Timeline, type TimelineStyle } from '../timeline/timeline.ts';

const SHADES = shadesOf(PORT_COLOURS.grains);
const DECIBELS_SHOWN = 36;
/** A live picture is full long before it has read this many partials for one column. */
const LIVE_PARTIALS = 512;
/** A glide has a stair for each quarter tone, up to this many. */
const MOST_STAIRS = 16;
const SWELL_STAIRS = 4;

const STYLE: TimelineStyle = {
  thickness: 0,
  shading(strongest) {
    const max = 20 * Math.log10(strongest);
    return {
      bar: { label: 'Level', unit: 'dB', min: max - DECIBELS_SHOWN, max, map: SHADES },
      fractionOf: (amplitude) => 1 + (20 * Math.log10(amplitude / strongest)) / DECIBELS_SHOWN,
    };
  },
};

/** Draws a partial as level marks: one, or a staircase if it moves. */
function markPartial(
  { time, duration, gain, reversed }: Grain,
  { frequency, amplitude, glide = 1, swell = 1 }: GrainPartial,
  mark: (start: number, end: number, frequency: number, amplitude: number) => void,
): void {
  const wanted = Math.max(24 * Math.abs(Math.log2(glide)), swell === 1 ? 1 : SWELL_STAIRS);
  const stairs = Math.min(Math.ceil(wanted), MOST_STAIRS);
  for (let stair = 0; stair < stairs; stair++) {
    const along = (reversed ? stairs - stair - 0.5 : stair + 0.5) / stairs;
    mark(
      time + (duration * stair) / stairs,
      time + (duration * (stair + 1)) / stairs,
      frequency * Math.pow(glide, along),
      Math.abs(gain * amplitude * (1 + (swell - 1) * along)),
    );
  }
}

function whole(clock: Clock): Picture<Grain> {
  const timeline = new Timeline(STYLE);
  const mark = timeline.add.bind(timeline);
  return {
    add(grain) {
      for (const partial of grain.partials) markPartial(grain, partial, mark);
    },
    draw: (surface) => timeline.draw(surface, clock.time),
  };
}

function live(clock: Clock): Picture<Grain> {
  const scroll = new Scroll(SHADES);
  let column = -1;
  let partialsRead = 0;
  const mark = scroll.markFrom.bind(scroll);
  return {
    add(grain) {
      const { time, partials } = grain;
      scroll.advance(time);
      if (scroll.column !== column) partialsRead = 0;
      column = scroll.column;
      if (partialsRead >= LIVE_PARTIALS) return;
      const stride = Math.ceil(partials.length / LIVE_PARTIALS);
      for (let index = 0; index < partials.length; index += stride, partialsRead++)
        markPartial(grain, partials[index], mark);
    },
    draw(surface) {
      scroll.advance(clock.time);
      scroll.draw(surface);
    },
  };
}

export const grainsView = defineView(port.grains, { whole, live });
