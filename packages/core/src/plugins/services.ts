import type { Observable } from 'rxjs';
import type { Problem } from '../problems.ts';

/** Names a service: a token from `defineService`, or a class, whose static `fallback` makes it if nothing offers it. */
export type Service<T = unknown> =
  | (symbol & { readonly provides?: T })
  | (abstract new (...args: never[]) => T);

export type Services = Readonly<Record<string, Service>>;

export type ServiceOf<Token> = Token extends abstract new (...args: never[]) => infer T
  ? T
  : Token extends { readonly provides?: infer T }
    ? T
    : never;

/** Tokens with the same name are the same service. */
export function defineService<T>(name: string): symbol & { readonly provides?: T } {
  return Symbol.for(name);
}

export type GetService = <T>(service: Service<T>) => T;

export interface Provider {
  readonly service: Service;
  /** Without it, inversify constructs the service's own class. */
  readonly create?: (get: GetService) => unknown;
}

/** Offers a service. It is made on first use, once for each run. A later offer replaces an earlier one. */
export function provide<T>(service: Service<T>, create: (get: GetService) => NoInfer<T>): Provider;
/** Offers an `@injectable` class. What it asks for with `@inject` comes from the other services. */
export function provide(service: new (...args: never[]) => unknown): Provider;
export function provide(service: Service, create?: Provider['create']): Provider {
  return { service, create };
}

/** What a file holds: an array, or a large file that stays on disk and is read a part at a time. */
export interface FileBytes {
  readonly length: number;
  subarray(start?: number, end?: number): Uint8Array;
}

export interface FileAccess {
  /**
   * Reads a file named relative to the graph, or rejects with the reason and the cure. Returning the same
   * array for as long as the content is the same spares decoding it again.
   */
  read(name: string, maxBytes: number): Promise<Uint8Array>;
  /** Like `read`, for a host that can leave a large file on disk. */
  open?(name: string, maxBytes: number): Promise<FileBytes>;
}

export const FileAccess = defineService<FileAccess>('grainloom.FileAccess');

/** Turns the bytes of a graph file into text. Hosts bind one that knows the encodings that people save in. */
export const TextDecoding = defineService<(bytes: Uint8Array) => string>('grainloom.TextDecoding');

/** Decodes a kind of sound file that has no reader of our own. It gives nothing if the host cannot try. */
export type SoundDecoding = (
  bytes: Uint8Array,
  warn: (message: string) => void,
) => Promise<{ readonly sampleRate: number; readonly channels: readonly Float32Array[] } | undefined>;

export const SoundDecoding = defineService<SoundDecoding>('grainloom.SoundDecoding');

/** The cures that each host words in its own way, as whole sentences. */
export interface Cures {
  /** `name` is absent unless it could be that of a package, so it is safe to put into a command. */
  loadPlugin(name?: string): string;
  readonly listTypes: string;
}

export const Cures = defineService<Cures>('grainloom.Cures');

/** Whether a node type comes from a user's plugin, whose code is watched more closely than the host's own. */
export const AddedTypes = defineService<(type: string) => boolean>('grainloom.AddedTypes');

/** Hears whose turn starts, and of no node once the block is done. That tells whose code hangs a run. */
export interface TurnListener {
  readonly onTurn?: (node: { readonly id: string; readonly type: string } | undefined) => void;
}

export const TurnListener = defineService<TurnListener>('grainloom.TurnListener');

/** Hears of the warnings and failures of running nodes as they happen. */
export interface Diagnostics {
  report(problem: Problem): void;
}

export const Diagnostics = defineService<Diagnostics>('grainloom.Diagnostics');

/** The channel of a key on a MIDI device, and what the controllers make of it. */
export interface KeyExpression {
  readonly channel: number;
  /** Semitones, from the wheel. */
  readonly bend: number;
  /** Semitones, from tuning messages. */
  readonly tuning: number;
  /** From 0 to 1: volume times expression. */
  readonly level: number;
}

export interface KeyEvent {
  readonly key: number;
  /** From 0 to 1. A velocity of 0 lifts the key. */
  readonly velocity: number;
  /** With this, a key that is already down is not struck again: it only bends or swells. */
  readonly midi?: KeyExpression;
}

/** The keys that someone plays, as they happen. A run adds those of its timeline, and completes it after the last. */
export type Keyboard = Observable<KeyEvent>;

export const Keyboard = defineService<Keyboard>('grainloom.Keyboard');
