import {
  defaultOf,
  describeRow,
  ENTRY_NUMBERS,
  MIDI_NUMBERS,
  FORMAT_VERSION,
  GRAPH_SETTINGS,
  KNOB_NUMBERS,
  LIMITS,
  shapeOf,
  SUBGRAPH_TYPE,
  type Catalog,
  type Column,
  type GraphDocument,
  type GraphFrame,
  type MidiKnob,
  type NodeDefinition,
  type NodeEntry,
  type NumberRange,
  type NumberSpec,
  type ParamSpec,
  type TimelineEntry,
} from '@grainloom/core';
import { describeParams, memberHelp } from './describe-nodes.ts';

export type JsonSchema = Readonly<Record<string, unknown>>;

const text = (description: string): JsonSchema => ({ type: 'string', description });

const flag = (description: string): JsonSchema => ({ type: 'boolean', description });

const listOf = (items: JsonSchema, maxItems?: number): JsonSchema => ({ type: 'array', items, maxItems });

const closedObject = (properties: Readonly<Record<string, JsonSchema>>): JsonSchema => ({
  type: 'object',
  properties,
  additionalProperties: false,
});

function powersOfTwo({ min, max }: NumberRange): number[] {
  const powers = [];
  for (let power = 1; power <= max; power *= 2) if (power >= min) powers.push(power);
  return powers;
}

function numberSchema(range: NumberRange): JsonSchema {
  if (range.powerOfTwo) return { enum: powersOfTwo(range) };
  return { type: range.integer ? 'integer' : 'number', minimum: range.min, maximum: range.max };
}

function rowSchema(columns: readonly Column[]): JsonSchema {
  return {
    type: 'array',
    description: describeRow(columns),
    items: columns.map((column) => ({
      ...numberSchema(column),
      description: column.unit ? `${column.name} (${column.unit})` : column.name,
    })),
    minItems: columns.filter((column) => column.default === undefined).length,
    maxItems: columns.length,
  };
}

function valueSchema(spec: ParamSpec): JsonSchema {
  switch (spec.kind) {
    case 'number':
      return numberSchema(spec);
    case 'choice':
      return { enum: spec.options };
    case 'flag':
      return { type: 'boolean' };
    case 'text':
      return { type: 'string', maxLength: spec.maxLength };
    case 'list':
      return listOf(numberSchema(spec), spec.maxLength);
    case 'matrix':
      return listOf(listOf(numberSchema(spec), spec.maxLength), spec.maxLength);
    case 'table':
      return listOf(rowSchema(spec.columns), spec.maxLength);
    case 'tables':
      return listOf(listOf(rowSchema(spec.columns), spec.maxLength), spec.maxLength);
    case 'file':
      return { type: 'string' };
  }
}

function paramSchemas(specs: NodeDefinition['params']): Record<string, JsonSchema> {
  return Object.fromEntries(
    describeParams(specs).map((described) => {
      const spec = specs[described.name];
      const description = `${memberHelp(described)} Takes ${described.accepts}.`;
      return [described.name, { ...valueSchema(spec), description, default: defaultOf(spec) }];
    }),
  );
}

/** Numbered parameters are spelt out to the highest count, since editors complete names and not patterns. */
function allParams(definition: NodeDefinition): NodeDefinition['params'] {
  const count = definition.numbered?.count;
  if (count === undefined) return definition.params;
  return shapeOf(definition, { [count]: (definition.params[count] as NumberSpec).max }).params;
}

/** Applies to a node that has just these values. */
function ruleFor(values: Partial<NodeEntry>, rule: JsonSchema): JsonSchema {
  const properties = Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, { const: value }]),
  );
  // oxlint-disable-next-line unicorn/no-thenable -- `then` is a keyword of JSON Schema.
  return { if: { properties, required: Object.keys(values) }, then: rule };
}

function typeRule(definition: NodeDefinition): JsonSchema {
  const { type, version } = definition;
  const params = closedObject(paramSchemas(allParams(definition)));
  // Parameters that were saved for an earlier version have other names and ranges.
  return ruleFor(version > 1 ? { type, version } : { type }, { properties: { params } });
}

function nodeSchema(definitions: readonly NodeDefinition[]): JsonSchema {
  const types = [...definitions, { type: SUBGRAPH_TYPE, summary: 'A graph that is used as a node.' }];
  const keys = {
    type: {
      description: 'What the node is: a built-in type, or one from a plugin.',
      anyOf: [
        ...types.map(({ type, summary }) => ({ const: type, description: summary })),
        { type: 'string' },
      ],
    },
    plugin: text('The plugin that has this type. It is named when it is missing, and never loaded.'),
    file: text("The file that holds a subgraph, from this graph's folder."),
    version: {
      type: 'integer',
      minimum: 1,
      description: 'The version of the type that the parameters were saved for.',
    },
    title: text('The name that the editor shows.'),
    position: { ...listOf({ type: 'number' }, 2), minItems: 2, description: '[x, y] in the editor.' },
    exposed: {
      ...listOf({ type: 'string' }),
      description: 'Parameters that the editor shows as inputs even with no link.',
    },
    bypass: flag('Passes the first input of each type to the first output of that type.'),
    mute: flag('Silences its signals and drops its events, while it runs on.'),
    params: { type: 'object', description: 'Values by name. Those left out have their defaults.' },
    graph: { description: 'The graph that a subgraph holds.', allOf: [{ $ref: '#/definitions/graph' }] },
  } satisfies Record<keyof NodeEntry, JsonSchema>;
  const subgraphRule = {
    ...ruleFor({ type: SUBGRAPH_TYPE }, { oneOf: [{ required: ['file'] }, { required: ['graph'] }] }),
    else: { properties: { file: false, graph: false } },
  };
  return { ...closedObject(keys), required: ['type'], allOf: [subgraphRule, ...definitions.map(typeRule)] };
}

function interfaceSchema(): JsonSchema {
  const port = { type: 'string', pattern: '.\\..', description: 'node.port' };
  const ports = { anyOf: [port, { ...listOf(port), minItems: 1 }] };
  const side = (description: string, target: JsonSchema): JsonSchema => ({
    type: 'object',
    description,
    additionalProperties: target,
  });
  return {
    ...closedObject({
      inputs: side('Each input, with the inner input or inputs that it feeds.', ports),
      outputs: side('Each output, with the inner output that it shows.', port),
      params: side('Each parameter, with the inner parameter or parameters that it sets.', ports),
    }),
    description: 'The ports and parameters that this graph has when it is used as a node.',
  };
}

const SETTINGS = {
  type: 'object',
  description: 'Values by "node.parameter".',
  propertyNames: { pattern: '.\\..' },
};

function entrySchema(): JsonSchema {
  const number = (name: keyof typeof ENTRY_NUMBERS, description: string): JsonSchema => ({
    ...numberSchema(ENTRY_NUMBERS[name]),
    description,
  });
  const keys = {
    at: number('at', 'Seconds from the start of the piece.'),
    set: SETTINGS,
    snapshot: text('The name of the snapshot to go to.'),
    over: number('over', 'The seconds in which numbers travel to their new values.'),
    key: number('key', 'A key that is played into notes.keyboard. 60 is middle C.'),
    velocity: number('velocity', 'How hard the key is struck. 0 lifts it.'),
    midi: {
      ...closedObject(
        Object.fromEntries(Object.entries(MIDI_NUMBERS).map(([name, range]) => [name, numberSchema(range)])),
      ),
      required: Object.keys(MIDI_NUMBERS),
      description:
        "The key's MIDI channel, its bend and tuning in semitones, and its volume. A key that is down only moves.",
    },
    graph: { description: 'The whole graph from here on.', allOf: [{ $ref: '#/definitions/graph' }] },
    keep: {
      ...listOf({ type: 'string' }),
      description: 'The values set so far that outlast the change of graph.',
    },
    end: { const: true, description: 'The piece stops here.' },
    live: flag('It was played, and wakes nodes that have ended.'),
  } satisfies Record<keyof TimelineEntry, JsonSchema>;
  return {
    ...closedObject(keys),
    required: ['at'],
    oneOf: ['set', 'snapshot', 'key', 'graph', 'end'].map((action) => ({ required: [action] })),
    dependencies: {
      velocity: ['key'],
      midi: ['key'],
      keep: ['graph'],
      over: { anyOf: [{ required: ['set'] }, { required: ['snapshot'] }] },
    },
  };
}

function knobSchema(): JsonSchema {
  const keys = {
    controller: { ...numberSchema(KNOB_NUMBERS.controller), description: 'The number of the controller.' },
    channel: { ...numberSchema(KNOB_NUMBERS.channel), description: 'Any channel unless given.' },
    range: { ...listOf({ type: 'number' }, 2), minItems: 2, description: "The numbers at the knob's ends." },
    pickUp: flag('Unless false, the knob does nothing until it reaches the value.'),
  } satisfies Record<keyof MidiKnob, JsonSchema>;
  return { ...closedObject(keys), required: ['controller'] };
}

function frameSchema(): JsonSchema {
  const pair = (item: JsonSchema, description: string): JsonSchema => ({
    ...listOf(item, 2),
    minItems: 2,
    description,
  });
  const keys = {
    title: text('Its heading.'),
    note: text('A note for readers.'),
    position: pair({ type: 'number' }, '[x, y] in the editor.'),
    size: pair({ type: 'number', exclusiveMinimum: 0 }, '[width, height] in the editor.'),
  } satisfies Record<keyof GraphFrame, JsonSchema>;
  return { ...closedObject(keys), required: ['position', 'size'] };
}

/** A JSON Schema for graph files. A type that the catalog lacks is allowed, with any parameters. */
export function graphSchema({ definitions }: Catalog): JsonSchema {
  const { seed, sampleRate, duration, fadeOut } = paramSchemas(GRAPH_SETTINGS);
  const link = { type: 'string', pattern: '.\\..+->.+\\..', description: 'node.output -> node.input' };
  const keys = {
    $schema: text('Where text editors find this schema.'),
    grainloom: { const: FORMAT_VERSION, description: "The format's version." },
    title: text('The name of the piece.'),
    description: text('A note for readers.'),
    seed,
    sampleRate,
    duration: { ...duration, default: undefined },
    fadeOut,
    interface: interfaceSchema(),
    nodes: {
      type: 'object',
      description: 'Each node under its id.',
      additionalProperties: { $ref: '#/definitions/node' },
    },
    links: { ...listOf(link), description: 'Each is "node.output -> node.input".' },
    frames: { ...listOf(frameSchema(), LIMITS.nodes), description: 'Titled rectangles behind the nodes.' },
    midi: { ...SETTINGS, description: 'MIDI knobs by "node.parameter".', additionalProperties: knobSchema() },
    snapshots: { type: 'object', description: 'Sets of values, by name.', additionalProperties: SETTINGS },
    timeline: { ...listOf(entrySchema(), LIMITS.timelineEntries), description: 'Timed edits and keys.' },
  } satisfies Record<keyof GraphDocument, JsonSchema>;
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Grainloom graph',
    // VS Code reads these two.
    allowComments: true,
    allowTrailingCommas: true,
    allOf: [{ $ref: '#/definitions/graph' }, { required: ['grainloom'] }],
    definitions: { graph: { ...closedObject(keys), required: ['nodes'] }, node: nodeSchema(definitions) },
  };
}
