import { BLOCK_SIZE, frameAt, type Note, type OutputBlock } from '@grainloom/core';

/** A pitch that any oscillator, filter or logarithm can take. */
const UNUSED_FREQUENCY = 440;
/** Velocity scales the sound, so a step in it would click. */
const GLIDE_SECONDS = 0.005;

type Outputs = Readonly<Record<'frequency' | 'gate' | 'trigger' | 'velocity', OutputBlock>>;

/** One channel of `notes.voices`: the note that it holds, and where its pitch and velocity are. */
export class Voice {
  /** The note-on that holds it, if any does. */
  note: Note | undefined;
  startFrame = -1;
  /** Counts the notes, so that the oldest is known even within a chord. */
  startOrder = 0;
  freeSince = -1;
  #frequency = UNUSED_FREQUENCY;
  #glide = { from: 0, to: 0, start: 0, end: 0 };
  #nextChange = 0;

  constructor(private readonly sampleRate: number) {}

  /** The voice still sounds if it is held, or was freed at most `tailFrames` ago. */
  start(note: Note, frame: number, tailFrames: number): void {
    const isSounding =
      this.note !== undefined || (this.freeSince >= 0 && frame - this.freeSince <= tailFrames);
    const [first] = note.changes ?? [];
    const velocity = note.velocity * (first?.after === 0 ? first.level : 1);
    this.note = note;
    this.startFrame = frame;
    this.#nextChange = 0;
    this.#frequency = note.frequency;
    if (isSounding) this.#glideTo(velocity, frame);
    else this.#glide = { from: velocity, to: velocity, start: frame, end: frame };
  }

  release(frame: number): void {
    this.note = undefined;
    this.freeSince = frame;
  }

  /** Writes a span of the block that starts at `frame`. */
  write(outputs: Outputs, channel: number, frame: number, from: number, to: number): void {
    const { frequency, gate, trigger, velocity } = outputs;
    const isStill =
      this.startFrame < frame && this.#glide.end <= frame && this.#frameOfChange() >= frame + to;
    if (isStill && to - from === BLOCK_SIZE) {
      frequency.hold(channel, this.#frequency);
      velocity.hold(channel, this.#glide.to);
      gate.hold(channel, this.note ? 1 : 0);
      trigger.hold(channel, 0);
    } else if (from < to) {
      this.#follow(frequency.write(channel), velocity.write(channel), frame, from, to);
      gate.write(channel).fill(this.note ? 1 : 0, from, to);
      trigger.write(channel).fill(0, from, to)[from] = Number(this.startFrame === frame + from);
    }
  }

  /** Takes each of the note's changes on its own frame. */
  #follow(
    frequency: Float32Array,
    velocity: Float32Array,
    blockFrame: number,
    from: number,
    to: number,
  ): void {
    for (let offset = from; offset < to;) {
      while (this.#frameOfChange() <= blockFrame + offset) this.#change(blockFrame + offset);
      const end = Math.min(to, this.#frameOfChange() - blockFrame);
      frequency.fill(this.#frequency, offset, end);
      for (; offset < end && blockFrame + offset < this.#glide.end; offset++) {
        velocity[offset] = this.#velocityAt(blockFrame + offset);
      }
      velocity.fill(this.#glide.to, offset, end);
      offset = end;
    }
  }

  #frameOfChange(): number {
    const change = this.note?.changes?.[this.#nextChange];
    return change ? frameAt(this.note!.time + change.after, this.sampleRate) : Infinity;
  }

  #change(frame: number): void {
    const { frequency, velocity, changes } = this.note!;
    const { pitch, level } = changes![this.#nextChange++];
    this.#frequency = frequency * pitch;
    this.#glideTo(velocity * level, frame);
  }

  #velocityAt(frame: number): number {
    const { from, to, start, end } = this.#glide;
    return frame >= end ? to : from + ((to - from) * (frame - start)) / (end - start);
  }

  #glideTo(to: number, start: number): void {
    if (to === this.#glide.to) return;
    const end = start + Math.round(GLIDE_SECONDS * this.sampleRate);
    this.#glide = { from: this.#velocityAt(start), to, start, end };
  }
}
