import type { Job } from './jobs.ts';
import type { Measures } from './measures.ts';

export interface SoundFacts extends Measures {
  readonly bytes: number;
  readonly frames: number;
  readonly sampleRate: number;
  readonly peak: number;
  /** In LUFS, before any scaling. Silence has none. */
  readonly loudness: number | null;
}

/** What became of a job. A render that was stopped at its time limit has both a sound and an error. */
export interface Outcome {
  readonly sound?: SoundFacts;
  readonly error?: string;
  readonly warnings: readonly string[];
  /** The files that the graph read. */
  readonly inputs: readonly { readonly name: string; readonly sha256: string }[];
}

export interface SweepRecord extends Job, Outcome {
  /** A hash of the graph, options and plugins that all results of a sweep share. */
  readonly fingerprint: string;
}

export const failedWith = (error: string): Outcome => ({ error, warnings: [], inputs: [] });

export const filesOf = ({ name }: Job): { wav: string; png: string } => ({
  wav: `${name}.wav`,
  png: `${name}.png`,
});

export function manifestLine(record: SweepRecord): string {
  const { seed, values, sound, error, warnings } = record;
  const files = sound && filesOf(record);
  const line = {
    seed,
    values,
    file: files?.wav ?? null,
    spectrogram: files?.png ?? null,
    duration: sound ? sound.frames / sound.sampleRate : null,
    frames: sound?.frames ?? null,
    peak: sound?.peak ?? null,
    loudness: sound?.loudness ?? null,
    truePeak: sound?.truePeak ?? null,
    centroid: sound?.centroid ?? null,
    change: sound?.change ?? null,
    status: error === undefined ? 'ok' : 'failed',
    error: error ?? null,
    warnings,
  };
  return `${JSON.stringify(line)}\n`;
}
