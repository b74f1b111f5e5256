import type { Problem } from '@grainloom/core';
import type { SampleFormat, WavLayout } from '@grainloom/formats/internal';
import { describeLoudness, describePeak, levelAdvice, type RenderResult } from '@grainloom/host';

const CURES = { normalize: 'add --normalize', inspect: '"grainloom trace" shows what a node sends' };

/** A warning about clipping or silence, if there is either. */
export function levelWarnings(result: RenderResult, format: SampleFormat): Problem[] {
  const message = levelAdvice(result, format, CURES);
  return message === undefined ? [] : [{ severity: 'warning', message }];
}

export function soundFacts({ format, sampleRate, channelCount }: WavLayout, result: RenderResult): string[] {
  return [
    `${(result.frames / sampleRate).toFixed(2)} s`,
    ['mono', 'stereo'][channelCount - 1] ?? `${channelCount} channels`,
    `${sampleRate} Hz`,
    format,
    `peak ${describePeak(result.peak)}`,
    describeLoudness(result.loudness),
  ];
}

export function closingLine(
  name: string,
  layout: WavLayout,
  result: RenderResult,
  secondsTaken: number,
): string {
  const speed = result.frames / layout.sampleRate / secondsTaken;
  return `Wrote ${name}: ${soundFacts(layout, result).join(', ')}, ${speed.toFixed(speed < 10 ? 1 : 0)}x real time`;
}
