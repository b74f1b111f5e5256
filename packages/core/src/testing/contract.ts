import type { NodeContext } from '../node/context.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import { readParam } from '../node/param-values.ts';
import { defaultOf, type ParamSpec } from '../node/params.ts';
import { shapeOf } from '../node/shape.ts';
import { inspectedNode } from '../plugins/inspection.ts';
import type { PortType } from '../ports/port-type.ts';
import type { SignalBlock } from '../ports/signal-block.ts';
import { GraphError, messageOf, NodeFailure } from '../problems.ts';
import { runNode, type NodeSetup } from './run-node.ts';

export interface ContractCheck {
  readonly name: string;
  /** Rejects with what is wrong. */
  readonly run: () => Promise<void>;
}

export interface ContractSetup extends NodeSetup {
  /** The node is a generator that goes on after its inputs have ended. */
  readonly endless?: boolean;
}

const SHORT_RUN = 0.05;
const LONGEST_TAIL = 60;

function demand(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}

function exampleOf({ kind, examples }: PortType): unknown {
  if (kind !== 'signal') return kind === 'value' ? examples[0] : examples;
  return [(examples as SignalBlock[]).flatMap((block) => [...block.channels[0]])];
}

function exampleInputs(
  definition: NodeDefinition,
  setup: NodeSetup,
  which: 'required' | 'all',
): NodeSetup['inputs'] {
  const inputs = Object.entries(shapeOf(definition, setup.params).inputs).filter(
    ([, spec]) => which === 'all' || !spec.optional,
  );
  return {
    ...Object.fromEntries(inputs.map(([name, { type }]) => [name, exampleOf(type)])),
    ...setup.inputs,
  };
}

function extremesOf(spec: ParamSpec): readonly unknown[] {
  if (spec.kind === 'number') return [spec.min, spec.max];
  if (spec.kind === 'choice') return spec.options;
  if (spec.kind === 'list') return [[], Array(4).fill(spec.min), Array(4).fill(spec.max)];
  return spec.kind === 'flag' ? [true, false] : [];
}

function checkDocumentation(definition: NodeDefinition): void {
  const { inputs, outputs, params } = shapeOf(definition);
  demand(/^[a-z][\w-]*(\.[a-z][\w-]*)+$/i.test(definition.type), 'the type must read "family.name"');
  demand(definition.summary.trim() !== '', 'the summary is empty');
  for (const [name, { help }] of [inputs, outputs, params].flatMap((specs) =>
    Object.entries<{ help: string }>(specs),
  )) {
    demand(help.trim() !== '', `"${name}" has no help`);
  }
  for (const [name, spec] of Object.entries(params)) {
    try {
      readParam(spec, defaultOf(spec));
    } catch (error) {
      throw new Error(`the default of "${name}" is refused: ${messageOf(error)}`, { cause: error });
    }
    for (const other of Object.keys(spec.onlyWhen ?? {}))
      demand(other in params, `"${name}" depends on no parameter`);
  }
}

async function checkItems(definition: NodeDefinition, setup: NodeSetup): Promise<void> {
  for (const which of ['required', 'all'] as const)
    await runNode(definition, { ...setup, inputs: exampleInputs(definition, setup, which) });
}

async function checkDeterminism(definition: NodeDefinition, setup: NodeSetup): Promise<void> {
  for (const which of ['required', 'all'] as const) {
    const inputs = exampleInputs(definition, setup, which);
    const record = async (): Promise<string> =>
      JSON.stringify((await runNode(definition, { duration: 4 * SHORT_RUN, ...setup, inputs })).outputs);
    demand(
      (await record()) === (await record()),
      'two runs with one seed differ: use only the given `random`',
    );
  }
}

/** Why the node refuses a value, if it does. Any other failure rejects, such as sending NaN or infinity. */
async function refusalOf(
  definition: NodeDefinition,
  setup: NodeSetup,
  [name, spec]: readonly [string, ParamSpec],
  value: unknown,
): Promise<string | undefined> {
  const conditions = Object.entries(spec.onlyWhen ?? {}).map(([other, [first]]) => [other, first]);
  const params = { ...setup.params, ...Object.fromEntries(conditions), [name]: value };
  const inputs = exampleInputs(definition, { ...setup, params }, 'all');
  try {
    await runNode(definition, { ...setup, params, inputs, duration: SHORT_RUN });
    return undefined;
  } catch (error) {
    const fault = `with ${name} = ${JSON.stringify(value)}: ${messageOf(error)}`;
    demand(error instanceof GraphError || (error instanceof NodeFailure && error.isBadInput), fault);
    return fault;
  }
}

/** A clear refusal of a value is allowed, but refusals alone show nothing. */
async function checkExtremes(definition: NodeDefinition, setup: NodeSetup): Promise<void> {
  const outcomes: (string | undefined)[] = [];
  for (const entry of Object.entries(shapeOf(definition, setup.params).params)) {
    const [name, spec] = entry;
    const refusals = [];
    for (const value of extremesOf(spec)) refusals.push(await refusalOf(definition, setup, entry, value));
    outcomes.push(...refusals);
    if (refusals.length === 0 || refusals.includes(undefined)) continue;
    const refusal = await refusalOf(definition, setup, entry, setup.params?.[name] ?? defaultOf(spec));
    demand(!refusal, `every value of "${name}" is refused, so give the setup what it needs; ${refusal}`);
  }
  demand(
    outcomes.length === 0 || outcomes.includes(undefined),
    `every end of every range is refused, so narrow the ranges; ${outcomes[0]}`,
  );
}

async function checkEnding(definition: NodeDefinition, setup: ContractSetup): Promise<void> {
  let context: NodeContext | undefined;
  const watched: NodeDefinition = { ...definition, create: (given) => definition.create((context = given)) };
  const mustEnd =
    !setup.endless &&
    Object.values(shapeOf(definition, setup.params).inputs).some(({ type }) => type.kind !== 'value');
  const inputs = exampleInputs(definition, setup, 'all');
  const { ended } = await runNode(watched, {
    ...setup,
    inputs,
    duration: mustEnd ? LONGEST_TAIL : SHORT_RUN,
  });
  demand(
    ended || !mustEnd,
    `it still runs ${LONGEST_TAIL} s after its inputs have ended. If it should, set \`endless\``,
  );

  // Stopped in its first block, before its inputs complete and so drop their subscribers.
  await runNode(watched, { ...setup, inputs, duration: 0 });
  const streams = [context?.ticks, ...Object.values(context?.inputs ?? {})] as unknown as {
    observed: boolean;
  }[];
  demand(!streams.some((stream) => stream.observed), 'it stays subscribed after it is stopped: use `listen`');
}

/** What every node must do, for any test runner. Inputs that `setup` leaves out get their port type's examples. */
export function contractChecks(node: NodeDefinition, setup: ContractSetup = {}): ContractCheck[] {
  // In every check, or a node that changes its input would seem not to be deterministic.
  const definition = inspectedNode(node);
  return [
    { name: 'documents every port and parameter', run: async () => checkDocumentation(definition) },
    {
      name: 'sends well-formed items, and changes none that it is given',
      run: () => checkItems(definition, setup),
    },
    { name: 'is deterministic', run: () => checkDeterminism(definition, setup) },
    {
      name: "gives finite output at the ends of its parameters' ranges",
      run: () => checkExtremes(definition, setup),
    },
    { name: 'ends and unsubscribes cleanly', run: () => checkEnding(definition, setup) },
  ];
}
