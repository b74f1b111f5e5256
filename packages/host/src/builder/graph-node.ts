import { InputError, parsePortRef } from '@grainloom/core';
import type {
  FileSpec,
  ListSpec,
  Matrix,
  MatrixSpec,
  NodeDefinition,
  NodeShape,
  NumberSpec,
  ParamValue,
  PortRef,
  PortSpec,
  SignalBlock,
  Vector,
} from '@grainloom/core';

declare const GIVES: unique symbol;
declare const TAKES: unique symbol;

/** An output that gives items of type `T`. The extra key exists only for the compiler. */
export interface OutputPort<T = unknown> extends PortRef {
  readonly [GIVES]: T;
}

/** An input, or a parameter, that takes items of type `T`. */
export interface InputPort<T> extends PortRef {
  readonly [TAKES]: (item: T) => void;
}

type Carried<Spec> =
  Spec extends PortSpec<infer T>
    ? T
    : Spec extends NumberSpec
      ? SignalBlock
      : Spec extends ListSpec
        ? Vector
        : Matrix;

type Linkable<P> = {
  [Name in keyof P as P[Name] extends NumberSpec | ListSpec | MatrixSpec ? Name : never]: P[Name];
};

type InputPorts<Specs> = { readonly [Name in keyof Specs]: InputPort<Carried<Specs[Name]>> };
type OutputPorts<Specs> = { readonly [Name in keyof Specs]: OutputPort<Carried<Specs[Name]>> };

/** Parameters as a graph file gives them. */
export type GivenParams<P> = [keyof P] extends [never]
  ? Readonly<Record<string, never>>
  : { readonly [Name in keyof P]?: P[Name] extends FileSpec ? string : ParamValue<P[Name]> };

/** A node that has been added to a graph. */
export interface GraphNode<Definition extends NodeDefinition = NodeDefinition> {
  readonly id: string;
  /** Its inputs, and the parameters of the kinds that take a link. */
  readonly inputs: InputPorts<Definition['inputs']> & InputPorts<Linkable<Definition['params']>>;
  readonly outputs: OutputPorts<Definition['outputs']>;
}

/** An output as a script names it. */
export function portOf(output: PortRef | string): PortRef {
  const port = typeof output === 'string' ? parsePortRef(output) : output;
  if (!port?.node) throw new InputError('name a node and one of its outputs, such as "chain.grains".');
  return port;
}

export function graphNodeOf(id: string, { inputs, outputs, params }: NodeShape): unknown {
  const refsTo = (specs: object): Record<string, PortRef> =>
    Object.fromEntries(Object.keys(specs).map((port) => [port, { node: id, port }]));
  return { id, inputs: refsTo({ ...inputs, ...params }), outputs: refsTo(outputs) };
}
