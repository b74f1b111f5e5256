import type { Observable } from 'rxjs';
import type { Services } from '../plugins/services.ts';
import { quote } from '../wording.ts';
import type { ItemOf, NodeContext, Params, ParamValues, Ports } from './context.ts';

type None = Record<never, never>;

/** `{ in }` becomes `{ in1, in2, … }`. */
type Numbered<T> = { readonly [Name in keyof T & string as `${Name}${number}`]: T[Name] };

export interface NodeDeclaration<I, O, P, S, NumberedInputs, NumberedParams, Feedback> {
  /** `family.name`. Saved graphs hold it, so it never changes. */
  readonly type: string;
  /** One sentence for the palette. */
  readonly summary: string;
  /** Other words that people would search for it by, such as `echo` for a delay. */
  readonly keywords?: readonly string[];
  /** What else the reference should say. */
  readonly details?: string;
  readonly inputs?: I;
  readonly outputs?: O;
  readonly params?: P;
  /** Inputs and parameters that are repeated, with the suffixes 1, 2, …, as often as the parameter `count` says. */
  readonly numbered?: {
    readonly count: NoInfer<keyof P & string>;
    readonly inputs?: NumberedInputs;
    readonly params?: NumberedParams;
  };
  /** What the node needs from the host or from plugins, by the names that `create` will use. */
  readonly services?: S;
  /**
   * The number of channels of the signal outputs, given that of each signal input. Without it the node
   * works on each channel of its widest input or control. With it, its controls take one channel.
   */
  readonly channels?: (given: {
    readonly params: NoInfer<ParamValues<P>>;
    readonly inputs: NoInfer<{ readonly [Name in keyof (I & Numbered<NumberedInputs>)]: number }>;
  }) => number;
  /** The bytes of large buffers that it takes at its start, so that a graph that cannot fit is refused in advance. */
  readonly memory?: (given: {
    readonly params: NoInfer<ParamValues<P>>;
    readonly channels: number;
    readonly sampleRate: number;
  }) => number;
  /** The signal input that may close a loop, by arriving one block late. */
  readonly feedback?: Feedback & NoInfer<keyof I>;
  /** The signal input that is the graph's sound. */
  readonly renders?: NoInfer<keyof I & string>;
  /** 1 unless given. Raise it, with `migrate`, when saved parameters change their meaning. */
  readonly version?: number;
  /** Rewrites the parameters that were saved for an earlier version. */
  readonly migrate?: (
    params: Readonly<Record<string, unknown>>,
    savedVersion: number,
  ) => Record<string, unknown>;
  /** Returns an Observable for each output. It runs in the node's first block, when its value inputs are known. */
  readonly create: (
    context: NoInfer<NodeContext<I & Numbered<NumberedInputs>, O, P & Numbered<NumberedParams>, S, Feedback>>,
  ) => NoInfer<{ readonly [Name in keyof O]: Observable<ItemOf<O[Name]>> }>;
}

/** A node type as hosts see it. The type arguments keep its names for scripts and tests. */
export interface NodeDefinition<I extends Ports = Ports, O extends Ports = Ports, P extends Params = Params> {
  readonly type: string;
  readonly summary: string;
  readonly keywords?: readonly string[];
  readonly details?: string;
  readonly inputs: I;
  readonly outputs: O;
  readonly params: P;
  readonly numbered?: { readonly count: string; readonly inputs?: Ports; readonly params?: Params };
  readonly services: Services;
  readonly channels?: (given: {
    readonly params: Readonly<Record<string, unknown>>;
    readonly inputs: Readonly<Record<string, number>>;
  }) => number;
  readonly memory?: (given: {
    readonly params: Readonly<Record<string, unknown>>;
    readonly channels: number;
    readonly sampleRate: number;
  }) => number;
  readonly feedback?: string;
  readonly renders?: string;
  readonly version: number;
  readonly migrate?: (
    params: Readonly<Record<string, unknown>>,
    savedVersion: number,
  ) => Record<string, unknown>;
  readonly create: (context: NodeContext) => Readonly<Record<string, Observable<unknown>>>;
}

/** Declares a node type. Validation, help, the editor's controls and the types in `create` all come from this. */
export function defineNode<
  I extends Ports = None,
  O extends Ports = None,
  P extends Params = None,
  S extends Services = None,
  NumberedInputs extends Ports = None,
  NumberedParams extends Params = None,
  Feedback extends string = never,
>(
  declaration: NodeDeclaration<I, O, P, S, NumberedInputs, NumberedParams, Feedback>,
): NodeDefinition<I & Numbered<NumberedInputs>, O, P & Numbered<NumberedParams>> {
  const definition = { inputs: {}, outputs: {}, params: {}, services: {}, version: 1, ...declaration };
  const shared = Object.keys(definition.inputs).find((name) => Object.hasOwn(definition.params, name));
  if (shared !== undefined) {
    throw new Error(`${definition.type} has an input and a parameter named "${shared}". Rename one of them.`);
  }
  for (const key of ['channels', 'memory'] as const) {
    const given: unknown = definition[key];
    if (!given || typeof given === 'function') continue;
    throw new Error(
      `the "${key}" of the node "${definition.type}" must be a function. Write ${key}: () => ${quote(given)}.`,
    );
  }
  // The declaration's own types are checked above; from here on the runtime keeps them true.
  return definition as never;
}
