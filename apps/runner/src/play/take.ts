import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { InputError, messageOf } from '@grainloom/core';
import { LoudnessMeter } from '@grainloom/dsp/internal';
import { MAX_SOUND_FILE_BYTES } from '@grainloom/formats';
import type { WavLayout } from '@grainloom/formats/internal';
import { ditherOf, type Recipe } from '@grainloom/host';
import { DestinationSet, type Destination } from '@grainloom/host-node';
import type { LiveRun } from '@grainloom/host/live';
import type { GraphCall } from '../commands/graph-call.ts';
import { printMessage, printResult, printWarning } from '../terminal/print.ts';
import { soundFacts } from '../terminal/render-summary.ts';
import { GrowingWav } from './growing-wav.ts';
import type { Microphone } from './microphone.ts';

const withEnding = (wav: string, ending: string): string => `${wav.replace(/\.wav$/i, '')}.${ending}.wav`;

/** A render's dither, drawn one value ahead: after a late `--from` the first takes seconds, which would be a dropout. */
function readyDither(seed: number, skipped: number): () => number {
  const draw = ditherOf(String(seed), skipped);
  let next = draw();
  return () => {
    const current = next;
    next = draw();
    return current;
  };
}

interface Track {
  readonly growing: GrowingWav;
  readonly destination: Destination;
}

/** The recording of a performance, with the microphone's sound beside it. */
export class Take {
  readonly #destinations: DestinationSet;
  readonly #layout: WavLayout;
  readonly #meter: LoudnessMeter;
  readonly #tracks: Track[] = [];
  readonly #warned = new Set<string>();

  constructor(
    path: string,
    private readonly call: GraphCall,
    private readonly live: LiveRun,
    private readonly microphone: Microphone | undefined,
  ) {
    const { plan } = live.planned;
    const { sampleRate } = plan;
    this.#layout = {
      format: call.graph.settings.format,
      sampleRate,
      channelCount: live.output.channels.length,
    };
    this.#meter = new LoudnessMeter(this.#layout.channelCount, sampleRate);
    this.#destinations = new DestinationSet([...call.graph.pathsUsedBy(plan), ...call.plugins.sourcePaths]);
    try {
      const { destination } = this.#open(path, this.#layout, (samples) => this.#meter.add(samples));
      if (!microphone) return;
      if (!destination.temporaryPath)
        throw new InputError(
          "the microphone's sound is kept beside the recording. Name a file with --record.",
        );
      const layout = { format: 'float32', sampleRate, channelCount: microphone.channelCount } as const;
      microphone.track = this.#open(withEnding(path, 'input'), layout).growing;
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  get temporaryPaths(): string[] {
    return this.#destinations.temporaryPaths;
  }

  get #skippedFrames(): number {
    return Math.round((this.call.graph.settings.from ?? 0) * this.#layout.sampleRate);
  }

  add(channels: readonly Float32Array[], frames: number): void {
    this.#tracks[0].growing.add(channels, frames);
  }

  /** Says, once, what has kept the recording from being whole. */
  warnOfLosses(): void {
    const losses = this.#tracks.flatMap(({ growing: { path, failure } }) =>
      failure === undefined ? [] : `the recording has stopped, since ${path} cannot grow: ${failure}`,
    );
    if (this.live.isRecordingFull)
      losses.push('the timeline is full. The sound is still recorded, but its recipe ends here.');
    for (const message of losses.filter((each) => !this.#warned.has(each))) {
      this.#warned.add(message);
      printWarning(message);
    }
  }

  /** Writes the files. If that fails, the sound stays where it grew. */
  async finish(): Promise<void> {
    for (const { growing } of this.#tracks) growing.flush();
    this.warnOfLosses();
    const [sound] = this.#tracks;
    const input = this.microphone?.wasHeard ? this.#tracks[1] : undefined;
    if (!input) this.#tracks.at(1)?.destination.discard();
    try {
      const recipe = await this.#recipe(input);
      sound.growing.copyTo(sound.destination, { recipe, title: this.call.graph.document.title });
      input?.destination.keep();
      sound.destination.keep();
    } catch (error) {
      this.#destinations.discard();
      const kept = this.#tracks.map(({ growing }) => growing.path).join(' and ');
      throw new Error(`${messageOf(error)} The sound is kept, with no recipe, in ${kept}.`, { cause: error });
    }
    this.discard();
    const { frames, levels } = sound.growing;
    if (levels.clipped > 0 && this.#layout.format !== 'float32')
      printWarning('the recording is clipped, as it has no limiter. Render it again with --normalize.');
    const facts = soundFacts(this.#layout, {
      ...levels,
      frames,
      loudness: this.#meter.loudness(),
      gain: 1,
      offset: 0,
    });
    (this.#destinations.usesStandardOutput ? printMessage : printResult)(
      `Wrote ${sound.destination.name}: ${facts.join(', ')}`,
      ...(input ? [`Wrote ${input.destination.name}`] : []),
    );
  }

  discard(): void {
    this.#destinations.discard();
    for (const { growing } of this.#tracks.splice(0)) growing.remove();
  }

  #open(path: string, layout: WavLayout, onSamples?: (samples: Float32Array) => void): Track {
    const destination = this.#destinations.open('--record', path);
    const beside = destination.temporaryPath ? destination.name : join(tmpdir(), 'grainloom');
    const skipped = layout.format === 'pcm16' ? this.#skippedFrames * layout.channelCount : 0;
    const options = { ...layout, random: readyDither(this.live.planned.plan.seed, skipped) };
    // The time keeps it from meeting what an earlier run left, which may have had the same process id.
    const growing = new GrowingWav(withEnding(beside, `unfinished-${Date.now()}`), options, onSamples);
    this.#tracks.push({ growing, destination });
    return { growing, destination };
  }

  /** Writes the microphone's file on the way, since the recipe has its hash. */
  async #recipe(input: Track | undefined): Promise<string> {
    const { graph } = this.call;
    const [{ growing, destination }] = this.#tracks;
    const text = await graph.recipeOf(this.live.recording(this.#skippedFrames + growing.frames), destination);
    if (!input) return text;
    const { size, sha256 } = input.growing.copyTo(input.destination);
    const name = basename(input.destination.name);
    if (size > MAX_SOUND_FILE_BYTES)
      printWarning(`${name} is too large for a render to read. Give one a shorter copy with --input.`);
    const recipe = JSON.parse(text) as Recipe;
    const inputs = [...recipe.inputs, { name, sha256 }].toSorted((a, b) => (a.name < b.name ? -1 : 1));
    return JSON.stringify({ ...recipe, options: { ...recipe.options, input: name }, inputs });
  }
}
