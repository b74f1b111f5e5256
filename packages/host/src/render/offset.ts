import type { ChannelTotals } from '@grainloom/dsp/internal';

/** A shorter render may hold only part of a cycle, whose mean says nothing. */
const LEAST_SECONDS = 0.5;
/** A tone of 20 Hz travels this many times its amplitude in a second. What moves less is a control, and may have any mean. */
const LEAST_TRAVEL = 80;

/** The constant offset (DC) of a sound: the mean that is furthest from 0, of the channels that carry sound. */
export function offsetOf(channels: readonly ChannelTotals[], frames: number, sampleRate: number): number {
  const seconds = frames / sampleRate;
  if (seconds < LEAST_SECONDS) return 0;
  return channels.reduce((most, { sum, travel }) => {
    const mean = sum / frames;
    const isSound = travel / seconds > LEAST_TRAVEL * Math.abs(mean);
    return isSound && Math.abs(mean) > Math.abs(most) ? mean : most;
  }, 0);
}
