import {
  defaultOf,
  describeRange,
  describeRow,
  linkTypeOf,
  type Catalog,
  type Column,
  type NodeDefinition,
  type ParamSpec,
  type PortSpec,
} from '@grainloom/core';

interface MemberDescription {
  readonly name: string;
  readonly help: string;
  /** It is repeated with the suffixes 1, 2, …, as often as this parameter says. */
  readonly repeatedBy?: string;
}

export interface PortDescription extends MemberDescription {
  readonly type: string;
  readonly optional: boolean;
  readonly mono: boolean;
}

/** It also has the other fields of its declaration, such as `min`, `max`, `unit` and `options`. */
export interface ParamDescription extends MemberDescription, Pick<ParamSpec, 'kind' | 'onlyWhen'> {
  readonly default: unknown;
  /** The values that it takes, in words. */
  readonly accepts: string;
  /** The type of output that can be linked to it. */
  readonly link?: string;
}

/** A node type as plain data, from which every reference is written. */
export interface NodeDescription extends Pick<NodeDefinition, 'type' | 'summary' | 'details' | 'version'> {
  readonly inputs: readonly PortDescription[];
  readonly outputs: readonly PortDescription[];
  readonly params: readonly ParamDescription[];
}

const describeColumns = (columns: readonly Column[]): string =>
  columns.map((column) => `${column.name} is ${describeRange(column)}`).join('; ');

function acceptedValues(spec: ParamSpec): string {
  switch (spec.kind) {
    case 'number':
      return describeRange(spec);
    case 'choice':
      return `one of ${spec.options.join(', ')}`;
    case 'flag':
      return 'true or false';
    case 'text':
      return `text of up to ${spec.maxLength} characters`;
    case 'list':
      return `a list of up to ${spec.maxLength} items, each ${describeRange(spec)}`;
    case 'matrix':
      return `a matrix of up to ${spec.maxLength} rows, each cell ${describeRange(spec)}`;
    case 'table':
      return `up to ${spec.maxLength} rows of ${describeRow(spec.columns)}: ${describeColumns(spec.columns)}`;
    case 'tables':
      return `up to ${spec.maxLength} lists of ${describeRow(spec.columns)}: ${describeColumns(spec.columns)}`;
    case 'file':
      return `${spec.required ? 'a required' : 'an optional'} file (${spec.extensions.join(', ')})`;
  }
}

function describePorts(
  ports: Readonly<Record<string, PortSpec>> = {},
  repeatedBy?: string,
): PortDescription[] {
  return Object.entries(ports).map(([name, spec]) => ({ name, ...spec, type: spec.type.name, repeatedBy }));
}

export function describeParams(
  params: NodeDefinition['params'] = {},
  repeatedBy?: string,
): ParamDescription[] {
  return Object.entries(params).map(([name, spec]) => ({
    name,
    ...spec,
    default: defaultOf(spec),
    accepts: acceptedValues(spec),
    link: linkTypeOf(spec)?.name,
    repeatedBy,
  }));
}

function describeNode(definition: NodeDefinition): NodeDescription {
  const { type, summary, details, version, inputs, outputs, params, numbered } = definition;
  return {
    type,
    summary,
    details,
    version,
    inputs: [...describePorts(inputs), ...describePorts(numbered?.inputs, numbered?.count)],
    outputs: describePorts(outputs),
    params: [...describeParams(params), ...describeParams(numbered?.params, numbered?.count)],
  };
}

/** In the order of their types. */
export function describeNodes(catalog: Catalog): NodeDescription[] {
  return catalog.definitions.map(describeNode).sort((a, b) => (a.type < b.type ? -1 : 1));
}

/** The name of a port or parameter as a reference shows it. */
export function memberName({ name, repeatedBy }: MemberDescription): string {
  return repeatedBy === undefined ? name : `${name}1, ${name}2, …`;
}

/** The help of a port or parameter, followed by the conditions that its declaration sets. */
export function memberHelp(member: PortDescription | ParamDescription): string {
  const sentences = [member.help];
  if ('kind' in member) {
    const conditions = Object.entries(member.onlyWhen ?? {}).map(
      ([name, values]) => `\`${name}\` is ${values.join(' or ')}`,
    );
    if (conditions.length > 0) sentences.push(`Used when ${conditions.join(' and ')}.`);
  } else {
    if (member.optional) sentences.push('Optional.');
    if (member.mono) sentences.push('One channel only.');
  }
  if (member.repeatedBy !== undefined) sentences.push(`There are as many as \`${member.repeatedBy}\` says.`);
  return sentences.join(' ');
}
