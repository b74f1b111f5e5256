import type { SampleFormat } from '@grainloom/formats/internal';
import { log10, pow } from '@grainloom/maths';
import type { RenderResult } from './write-wav.ts';

/** -90 dBFS: about one step of pcm16. */
const SILENT_PEAK = pow(10, -90 / 20);

/** Of the peak. */
const LARGE_OFFSET = 0.1;

/** The cures that each host words in its own way. */
export interface LevelCures {
  /** Follows "Raise a gain, or", in lower case. */
  readonly normalize: string;
  /** How to see what a node sends. */
  readonly inspect: string;
}

export function describePeak(peak: number): string {
  if (peak === 0) return '-inf dBFS';
  return `${peak > 1 ? '+' : ''}${(20 * log10(peak)).toFixed(1)} dBFS`;
}

export function describeLoudness(loudness: number): string {
  return `${loudness === -Infinity ? '-inf' : loudness.toFixed(1)} LUFS`;
}

function peakAdvice(
  { frames, peak, clipped, gain, loudness }: RenderResult,
  format: SampleFormat,
  cures: LevelCures,
): string | undefined {
  if (frames === 0) {
    return 'the render is silent: it has no frames. Check the duration, and that sound reaches the output node.';
  }
  if (peak === 0) {
    return `the render is silent. Check the gains and the links to the output node; ${cures.inspect}.`;
  }
  if (peak < SILENT_PEAK) {
    return `the render is almost silent (peak ${describePeak(peak)}). Raise a gain, or ${cures.normalize}.`;
  }
  if (clipped === 0) return undefined;
  const count = clipped === 1 ? '1 sample' : `${clipped} samples`;
  const fault = format === 'float32' ? `${count} will clip when played` : `${count} clipped`;
  if (gain !== 1) {
    const loudest = describeLoudness(Math.floor(loudness - 20 * log10(peak)));
    return `${fault} (peak ${describePeak(peak)}). Ask for ${loudest} or less, or add a signal.limiter to lower the peaks.`;
  }
  const factor = Number((0.9 / peak).toPrecision(2));
  return `${fault} (peak ${describePeak(peak)}). ${cures.normalize[0].toUpperCase()}${cures.normalize.slice(1)}, or multiply the gain by ${factor}.`;
}

function offsetAdvice({ offset, gain, peak }: RenderResult): string | undefined {
  if (Math.abs(offset * gain) <= LARGE_OFFSET * peak) return undefined;
  return (
    `the sound has a constant offset (DC) of ${Number((offset * gain).toPrecision(2))}, which wastes headroom and clicks at its ends. ` +
    'Put a signal.filter in highpass mode at 20 Hz before the output. In a walsh.bank, the first weight is the offset.'
  );
}

/** What is wrong with the level of a render and how to cure it, if anything is. */
export function levelAdvice(
  result: RenderResult,
  format: SampleFormat,
  cures: LevelCures,
): string | undefined {
  const advice = [peakAdvice(result, format, cures), offsetAdvice(result)];
  return advice.filter((part) => part !== undefined).join(' Also, ') || undefined;
}
