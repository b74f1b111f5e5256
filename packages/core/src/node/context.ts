import type { Observable } from 'rxjs';
import type { ServiceOf, Services } from '../plugins/services.ts';
import type { Vector } from '../ports/items.ts';
import type { PortSpec } from '../ports/port-type.ts';
import type { SignalBlock } from '../ports/signal-block.ts';
import type { NodePart } from '../problems.ts';
import type { Random } from '../random.ts';
import type { ListSpec, NumberSpec, ParamSpec, ParamValue } from './params.ts';

export type Ports = Readonly<Record<string, PortSpec>>;
export type Params = Readonly<Record<string, ParamSpec>>;

export interface Clock {
  readonly sampleRate: number;
  /** The first frame of the current block. A node that is added to a running graph starts above 0. */
  readonly frame: number;
  /** The time of that frame. */
  readonly time: number;
  /** The index in the current block at which a time takes effect: 0 if it is past, `BLOCK_SIZE` or more if later. */
  offsetOf(time: number): number;
}

/** Completes when every link into it has, and at once if it has none. */
export interface EventInput<T> extends Observable<T> {
  readonly linked: boolean;
  /** Whether this block is its last, or is after that. */
  readonly ended: boolean;
}

export interface SignalInput extends EventInput<SignalBlock> {
  readonly channelCount: number;
  /** The current block: silence when there is no link, and the held value after the end. */
  readonly current: SignalBlock;
  /** True only if all samples of a channel of that block are equal, so that the first can stand for it. */
  isSteady(channel?: number): boolean;
}

/** The input through which a node closes a loop. */
export interface FeedbackInput extends SignalInput {
  /** How many frames late the signal is: one block inside a loop, and 0 outside. */
  readonly lag: number;
  /** Set this to the frames that the node remembers, so that a loop does not end between two echoes. */
  memory: number;
}

/** Gives the value on subscription, and again after each edit. It never completes. */
export interface ValueInput<T, Current = T> extends Observable<T> {
  readonly linked: boolean;
  readonly current: Current;
}

/** A number parameter over the current block, whether it is typed or linked. */
export interface NumberControl {
  readonly linked: boolean;
  /** Whether every link into it has ended, so that it now holds its value. */
  readonly ended: boolean;
  /** The frames of this block that come before the link's end. */
  readonly frames: number;
  /** Those of its link, and 1 if it has none. */
  readonly channelCount: number;
  /** A value for each frame, held to the range. An edit glides. One channel serves many. */
  samples(channel?: number): Float64Array;
  /** The same values for less work, to read at once: it may give a link's own samples, and another array each time. */
  view(channel?: number): Float32Array | Float64Array;
  /** The link's own block, while its samples are those values. */
  readonly linkedBlock: SignalBlock | undefined;
  /** Whether a channel's values are all equal, so that the first can stand for the block. */
  isSteady(channel?: number): boolean;
  /** The value at a time in the current block. */
  at(time: number): number;
}

/** A list parameter over the current block, whether it is typed or linked. */
export interface ListControl {
  readonly linked: boolean;
  /** Whether every link into it has ended. */
  readonly ended: boolean;
  /** The linked vectors of this block, in time order and held to the range. */
  readonly arrivals: readonly Vector[];
  /** The list at a time in the current block. It is the same array until it changes. */
  at(time: number): readonly number[];
}

export type ItemOf<Spec> = Spec extends PortSpec<infer T> ? T : never;

type InputOf<Spec> =
  Spec extends PortSpec<infer T, infer Kind, infer Optional>
    ? Kind extends 'signal'
      ? SignalInput
      : Kind extends 'value'
        ? ValueInput<T, Optional extends true ? T | undefined : T>
        : EventInput<T>
    : never;

export type ParamValues<P> = { readonly [Name in keyof P]: ParamValue<P[Name]> };

type Controls<P> = {
  readonly [
    Name in keyof P as P[Name] extends NumberSpec | ListSpec ? Name : never
  ]: P[Name] extends NumberSpec ? NumberControl : ListControl;
};

/** All that a node is given. In each block it gets edits, then events in time order, then signals, then the tick. */
export interface NodeContext<I = Ports, O = Ports, P = Params, S = Services, Feedback = never> {
  readonly inputs: { readonly [Name in keyof I]: Name extends Feedback ? FeedbackInput : InputOf<I[Name]> };
  /** Always current, so read it when it is needed. While an event is handled, it is of that event's time. */
  readonly params: ParamValues<P>;
  /** The number and list parameters in finer time than `params` has. */
  readonly controls: Controls<P>;
  /** The number of channels of the node's signal outputs. */
  readonly channels: number;
  readonly clock: Clock;
  /** Emits once a block, when all of the node's inputs have arrived. */
  readonly ticks: Observable<void>;
  /** The node's own stream, seeded from the graph's seed and the node's id. */
  readonly random: Random;
  readonly services: { readonly [Name in keyof S]: ServiceOf<S[Name]> };
  /** Emits on subscription, and once in each block in which one of these parameters or value inputs was edited. */
  readonly watch: (...names: (keyof P | keyof I)[]) => Observable<void>;
  /** Handles a stream for as long as the node runs. What the handler throws stops the node, by name. */
  readonly listen: <T>(source: Observable<T>, handle: (item: T) => void) => void;
  /** Whether anything takes this output just now, so that a costly one can be skipped. */
  readonly isWanted: (output: keyof O) => boolean;
  /** Tells the user, once for each message. */
  readonly warn: (message: string, part?: NodePart) => void;
  /** Call before taking many megabytes, with all that the node will then hold. It throws if the graph has no room. */
  readonly holdMemory: (bytes: number) => void;
  /** Runs when the node ends, fails or is removed. */
  readonly onStop: (release: () => void) => void;
}
