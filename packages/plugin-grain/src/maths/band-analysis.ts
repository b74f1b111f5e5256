import type { GrainPartial } from '@grainloom/core';
import { SpectrumAnalyser } from '@grainloom/dsp';
import { exp, exp2, log, log2, pow } from '@grainloom/maths';
import type { Span } from './cut-spans.ts';

/** The bands divide this range into equal intervals. The outer two also take what lies beyond it. */
const LOWEST = 60;
const HIGHEST = 12_000;
/** A window fits its span if it can, but a shorter one could not tell low tones apart. */
const SHORTEST_SECONDS = 0.04;
const LONGEST_SECONDS = 0.16;
/** Spectra that are averaged for a span, and in all where that leaves each span one. */
const MOST_WINDOWS = 16;
const WINDOW_BUDGET = 512;
/** 140 dB down: rounding, not sound. */
const LEAST_POWER = 1e-14;

/** By size. A running sound is analysed a span at a time, and making one costs more than that. */
const analysers = new Map<number, SpectrumAnalyser>();

/** Each peak of a power spectrum, from the parabola through the logarithms of its three bins. */
function visitPeaks(powers: Float64Array, visit: (bin: number, amplitude: number) => void): void {
  for (let bin = 1; bin < powers.length - 1; bin++) {
    const power = powers[bin];
    if (power <= powers[bin - 1] || power < powers[bin + 1] || power < LEAST_POWER) continue;
    // A sine's neighbours are within 15 dB. Deeper ones are chance, and would throw the parabola far too high.
    const below = log(Math.max(powers[bin - 1] / power, 0.01));
    const above = log(Math.max(powers[bin + 1] / power, 0.01));
    const shift = below + above < 0 ? (below - above) / (2 * (below + above)) : 0;
    visit(bin + shift, Math.sqrt(power * exp(((above - below) * shift) / 4)));
  }
}

function bandPartials(powers: Float64Array, sampleRate: number, bands: number): GrainPartial[] {
  const binWidth = sampleRate / (2 * (powers.length - 1));
  const highest = Math.min(HIGHEST, sampleRate / 2);
  const lowest = Math.min(LOWEST, highest / 2);
  const frequencyAt = (band: number): number => lowest * pow(highest / lowest, band / bands);
  const found = Array.from({ length: bands }, (_, band) => ({
    frequency: frequencyAt(band + 0.5),
    top: band === bands - 1 ? Infinity : frequencyAt(band + 1),
    amplitude: 0,
    energy: 0,
  }));
  let band = 0;
  let total = 0;
  visitPeaks(powers, (bin, amplitude) => {
    const frequency = bin * binWidth;
    while (frequency >= found[band].top) band++;
    found[band].energy += amplitude * amplitude;
    total += amplitude * amplitude;
    if (amplitude <= found[band].amplitude) return;
    found[band].frequency = frequency;
    found[band].amplitude = amplitude;
  });
  return found.map(({ frequency, amplitude, energy }) => ({
    frequency,
    amplitude,
    membership: Math.sqrt(total > 0 ? energy / total : 1 / bands),
    phase: 0,
  }));
}

/** The mean power spectrum of windows that are spread over the span, and kept inside the recording. */
function meanPowers(
  samples: Float32Array,
  span: Span,
  analyser: SpectrumAnalyser,
  most: number,
): Float64Array {
  const { size } = analyser;
  const slack = span.length - size;
  const windows = Math.max(1, Math.min(Math.ceil((2 * slack) / size), most));
  const powers = new Float64Array(size / 2 + 1);
  for (let index = 0; index < windows; index++) {
    const start = span.start + Math.round(slack * (windows > 1 ? index / (windows - 1) : 0.5));
    const amplitudes = analyser.amplitudes(samples, Math.max(Math.min(start, samples.length - size), 0));
    for (let bin = 0; bin < powers.length; bin++)
      powers[bin] += (amplitudes[bin] * amplitudes[bin]) / windows;
  }
  return powers;
}

/** For each span, a partial for each band: its strongest peak, with the band's strength as the membership. */
export function analyseSpans(
  samples: Float32Array,
  sampleRate: number,
  spans: readonly Span[],
  bands: number,
): GrainPartial[][] {
  const most = Math.min(Math.ceil(WINDOW_BUDGET / spans.length), MOST_WINDOWS);
  const shortest = 2 * SHORTEST_SECONDS * sampleRate;
  // Many spans get short windows, which keeps the work in bounds.
  const longest = spans.length > WINDOW_BUDGET ? shortest : LONGEST_SECONDS * sampleRate;
  return spans.map((span) => {
    const room = Math.min(Math.max(span.length, shortest), longest, samples.length);
    const size = exp2(Math.floor(log2(Math.max(room, 16))));
    const analyser = analysers.get(size) ?? new SpectrumAnalyser(size);
    analysers.set(size, analyser);
    return bandPartials(meanPowers(samples, span, analyser, most), sampleRate, bands);
  });
}
