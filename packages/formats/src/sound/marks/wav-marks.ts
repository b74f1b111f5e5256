import { joinBytes, textAt, viewOf, type ByteSource } from '../../bytes.ts';
import { bodyOf, walkChunks, type Chunk } from '../chunks.ts';
import { newWaveFile } from '../load-wavefile.ts';
import type { Marks, SamplerLoop } from './marks.ts';

/** What wavefile finds, which its own types leave open. */
interface Parsed {
  readonly cue: { readonly points: readonly Record<'dwName' | 'dwPosition' | 'dwSampleOffset', number>[] };
  readonly smpl: { readonly loops: readonly Record<'dwType' | 'dwStart' | 'dwEnd', number>[] };
  readonly LIST: readonly {
    readonly subChunks: readonly { dwName: number; value: string; dwSampleLength?: number }[];
  }[];
}

/** Where the chunks that hold a table keep its count and its rows. */
const TABLES = { 'cue ': { countAt: 0, rowsAt: 4 }, smpl: { countAt: 28, rowsAt: 36 } } as const;
const ROW_BYTES = 24;
const MAX_ROWS = 100_000;
const NOTE_BYTES = { least: 20, most: 1024 };
const DIRECTIONS: readonly SamplerLoop['direction'][] = ['forward', 'alternating', 'backward'];

/**
 * Writes a silent WAV of only the marks, with sizes and counts that are true.
 * wavefile believes those, so it would hang or fail on a damaged file.
 */
class MarksFile {
  isDamaged = false;

  constructor(
    private readonly bytes: ByteSource,
    private readonly chunks: readonly Chunk[],
    private readonly little: boolean,
  ) {}

  write(): Uint8Array {
    const sound = [this.#chunk('fmt ', new Uint8Array(16)), this.#chunk('data')];
    const parts = [...sound, this.#table('cue '), this.#table('smpl'), this.#notes()];
    return this.#chunk(this.little ? 'RIFF' : 'RIFX', new TextEncoder().encode('WAVE'), ...parts);
  }

  #chunk(name: string, ...parts: Uint8Array[]): Uint8Array {
    const chunk = joinBytes([new TextEncoder().encode(`${name}size`), ...parts]);
    viewOf(chunk).setUint32(4, chunk.length - 8, this.little);
    return chunk;
  }

  #table(name: keyof typeof TABLES): Uint8Array {
    const { countAt, rowsAt } = TABLES[name];
    const found = this.chunks.find((chunk) => chunk.name === name);
    const body = found ? bodyOf(this.bytes, found) : new Uint8Array(rowsAt);
    const stated = body.length < rowsAt ? Infinity : viewOf(body).getUint32(countAt, this.little);
    const count = Math.max(0, Math.min(stated, MAX_ROWS, Math.floor((body.length - rowsAt) / ROW_BYTES)));
    this.isDamaged ||= count < stated;
    const table = new Uint8Array(rowsAt + count * ROW_BYTES);
    table.set(body.subarray(0, table.length));
    viewOf(table).setUint32(countAt, count, this.little);
    return this.#chunk(name, table);
  }

  /** The labels of cue points, and the lengths that make regions of them. */
  #notes(): Uint8Array {
    const notes = this.chunks
      .filter(({ name, start }) => name === 'LIST' && textAt(this.bytes, start) === 'adtl')
      .flatMap((list) => {
        const body = bodyOf(this.bytes, list);
        return [...walkChunks(body, this.little, 4)]
          .filter(({ name }) => name === 'labl' || name === 'ltxt')
          .map((note) => {
            const kept = bodyOf(body, note).subarray(0, NOTE_BYTES.most);
            const zeros = new Uint8Array(NOTE_BYTES.least + (kept.length % 2));
            return this.#chunk(note.name, kept, zeros);
          });
      });
    return this.#chunk('LIST', new TextEncoder().encode('adtl'), joinBytes(notes));
  }
}

/** The cue points, regions and sampler loops among a WAV's chunks. */
export async function readWavMarks(
  bytes: ByteSource,
  chunks: readonly Chunk[],
  little: boolean,
): Promise<Marks> {
  if (!chunks.some(({ name }) => name in TABLES)) return {};
  const marksFile = new MarksFile(bytes, chunks, little);
  const file = await newWaveFile();
  file.fromBuffer(marksFile.write(), false);
  const { cue, smpl, LIST } = file as unknown as Parsed;
  const labels = new Map<number, string>();
  const lengths = new Map<number, number>();
  for (const { dwName, value, dwSampleLength } of LIST[0]!.subChunks) {
    if (dwSampleLength) lengths.set(dwName, dwSampleLength);
    if (value) labels.set(dwName, value);
  }
  // Some writers fill in only the place in the play order.
  const place = cue.points.some(({ dwSampleOffset }) => dwSampleOffset > 0) ? 'dwSampleOffset' : 'dwPosition';
  return {
    markers: cue.points.map(({ dwName, [place]: start }) => ({
      start,
      end: lengths.has(dwName) ? start + lengths.get(dwName)! : undefined,
      label: labels.get(dwName),
    })),
    // Samplers write a loop from 0 to 0 for none. The end is the last frame that is played.
    loops: smpl.loops
      .filter(({ dwEnd }) => dwEnd > 0)
      .map(({ dwType, dwStart, dwEnd }) => ({
        start: dwStart,
        end: dwEnd + 1,
        direction: DIRECTIONS[dwType] ?? 'forward',
      })),
    lostMarks: marksFile.isDamaged,
  };
}
