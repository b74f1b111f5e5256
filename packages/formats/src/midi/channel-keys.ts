/** One stroke of a key. */
export interface Stroke {
  readonly key: number;
  /** Above 0, and at most 1. */
  readonly velocity: number;
  /** From 0. */
  readonly track: number;
  /** From 1 to 16. */
  readonly channel: number;
}

/** Oldest first. Taking each from the front would be slow when thousands pile up on one key. */
interface Queue {
  strokes: Stroke[];
  next: number;
}

/** By key, the strokes that a pedal holds after their keys were lifted. */
type Ringing = Map<number, Stroke[]>;

const ANY_TRACK = -1;

function ring(ringing: Ringing, stroke: Stroke): void {
  const strokes = ringing.get(stroke.key) ?? [];
  strokes.push(stroke);
  ringing.set(stroke.key, strokes);
}

function takeAll(ringing: Ringing): Stroke[] {
  const strokes = [...ringing.values()].flat();
  ringing.clear();
  return strokes;
}

/** The keys and the pedals of one channel, which decide when its notes end. */
export class ChannelKeys {
  readonly sounding = new Set<Stroke>();
  /** Each with its number in the order of striking. */
  readonly #down = new Map<Stroke, number>();
  /** The strokes of each key, in all tracks and in each. */
  readonly #queues = new Map<number, Queue>();
  readonly #sustained: Ringing = new Map();
  readonly #caught: Ringing = new Map();
  #struck = 0;
  #isSustaining = false;
  /** While the sostenuto pedal is down, how many strokes came before it. */
  #catchesBelow: number | undefined;

  constructor(private readonly onEnd: (stroke: Stroke) => void) {}

  press(stroke: Stroke): void {
    // As on a piano, striking a key again replaces what a pedal held of it.
    for (const ringing of [this.#sustained, this.#caught]) {
      for (const earlier of ringing.get(stroke.key) ?? []) this.#end(earlier);
      ringing.delete(stroke.key);
    }
    this.sounding.add(stroke);
    this.#down.set(stroke, this.#struck++);
    for (const track of [ANY_TRACK, stroke.track]) this.#queueOf(stroke.key, track).strokes.push(stroke);
  }

  /** Lifts the oldest stroke of the key, in the same track if that has one. */
  lift(key: number, track: number): void {
    const stroke = this.#oldest(key, track) ?? this.#oldest(key, ANY_TRACK);
    if (stroke) this.letGo(stroke);
  }

  /** Lifts this stroke, if it is still down. */
  letGo(stroke: Stroke): void {
    const order = this.#down.get(stroke);
    if (order === undefined) return;
    this.#down.delete(stroke);
    if (order < (this.#catchesBelow ?? 0)) ring(this.#caught, stroke);
    else this.#damp(stroke);
    // A keyboard may be played for days.
    if (this.#down.size === 0) this.#queues.clear();
  }

  liftAll(): void {
    for (const stroke of this.#down.keys()) this.letGo(stroke);
  }

  sustain(isDown: boolean): void {
    this.#isSustaining = isDown;
    if (!isDown) for (const stroke of takeAll(this.#sustained)) this.#end(stroke);
  }

  /** The pedal that holds only the keys that are down as it is pressed. */
  sostenuto(isDown: boolean): void {
    this.#catchesBelow = isDown ? (this.#catchesBelow ?? this.#struck) : undefined;
    if (!isDown) for (const stroke of takeAll(this.#caught)) this.#damp(stroke);
  }

  silence(): void {
    this.liftAll();
    for (const stroke of [...takeAll(this.#sustained), ...takeAll(this.#caught)]) this.#end(stroke);
  }

  #queueOf(key: number, track: number): Queue {
    const address = 128 * track + key;
    const queue = this.#queues.get(address) ?? { strokes: [], next: 0 };
    this.#queues.set(address, queue);
    return queue;
  }

  #oldest(key: number, track: number): Stroke | undefined {
    const queue = this.#queueOf(key, track);
    while (queue.next < queue.strokes.length && !this.#down.has(queue.strokes[queue.next])) queue.next++;
    return queue.strokes[queue.next];
  }

  #damp(stroke: Stroke): void {
    if (this.#isSustaining) ring(this.#sustained, stroke);
    else this.#end(stroke);
  }

  #end(stroke: Stroke): void {
    this.sounding.delete(stroke);
    this.onEnd(stroke);
  }
}
