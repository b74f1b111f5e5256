import {
  inputTypeOf,
  Random,
  shapeOf,
  type GraphDocument,
  type NodeDefinition,
  type NodeEntry,
  type NumberRange,
  type ParamSpec,
} from '@grainloom/core';
import { createEngine } from '@grainloom/host';

export const engine = createEngine();

/** Sizes have tests of their own, and here would only be slow. */
const LARGEST_SIZE = 16;

const needsNoFile = ({ params }: NodeDefinition): boolean =>
  Object.values(params).every((spec) => spec.kind !== 'file' || !spec.required);

const TYPES = engine.catalog.definitions.filter((type) => !type.renders && needsNoFile(type));

/** Makes graphs, and edits of them, from nothing but the catalog's declarations. */
export class GraphMaker {
  readonly #random: Random;
  #nodes: Record<string, NodeEntry> = { out: { type: 'signal.output' } };
  #links: string[] = [];
  #count = 0;

  constructor(readonly seed: number) {
    this.#random = new Random(`graph ${seed}`);
    for (let left = 1 + this.#below(3); left > 0; left--) this.#addSound();
    if (this.#below(3) === 0) this.#addLoop();
  }

  get document(): GraphDocument {
    const settings = { grainloom: 1, seed: this.seed, sampleRate: 8000, duration: 0.1 } as const;
    return { ...settings, nodes: { ...this.#nodes }, links: [...new Set(this.#links)] };
  }

  edit(): void {
    const ids = Object.keys(this.#nodes).filter((id) => id !== 'out');
    const kind = ids.length === 0 ? 0 : this.#below(8);
    if (kind === 0) return this.#addSound();
    if (kind === 1) return this.#addLoop();
    if (kind === 2) return void this.#links.splice(this.#below(this.#links.length), 1);
    const id = this.#pick(ids);
    if (kind === 3) {
      delete this.#nodes[id];
      this.#links = this.#links.filter((link) => !link.includes(`${id}.`));
    } else if (kind === 4) this.#linkInputs(id, 0);
    else {
      const { type, params } = this.#nodes[id];
      this.#nodes[id] = { type, params: { ...params, ...this.params(this.#shapeOf(id).params, 0.3) } };
    }
  }

  /** Valid values for about this share of the parameters. */
  params(specs: Readonly<Record<string, ParamSpec>>, share: number): Record<string, unknown> {
    const chosen = Object.entries(specs).filter(([, { kind }]) => kind !== 'file' && this.#chance(share));
    return Object.fromEntries(chosen.map(([name, spec]) => [name, this.#value(spec)]));
  }

  #below = (count: number): number => Math.floor(this.#random.next() * count);
  #chance = (share: number): boolean => this.#random.next() < share;
  #pick = <T>(items: readonly T[]): T => items[this.#below(items.length)];

  #number(range: NumberRange, isSize = false): number {
    const { min } = range;
    const max = isSize ? Math.max(min, Math.min(range.max, LARGEST_SIZE)) : range.max;
    const between = min + (max - min) * this.#random.next() ** this.#pick([1, 8]);
    const wanted = this.#pick([min, max, 0, 1e-300, 1, this.#random.next(), between, between]);
    const value = Math.min(Math.max(wanted, min), max);
    if (range.powerOfTwo) return 2 ** Math.floor(Math.log2(value));
    return range.integer ? Math.round(value) + 0 : value;
  }

  #value(spec: ParamSpec): unknown {
    const length = Math.min(this.#pick([0, 1, 2, 3, 4]), 'maxLength' in spec ? spec.maxLength : 0);
    const some = <T>(make: () => T): T[] => Array.from({ length }, make);
    if (spec.kind === 'number') return this.#number(spec, spec.fixed && spec.integer);
    if (spec.kind === 'choice') return this.#pick(spec.options);
    if (spec.kind === 'text') return this.#pick([spec.default, 'a / b', 'sin(t * c) ^ d']);
    if (spec.kind === 'list') return some(() => this.#number(spec));
    if (spec.kind === 'matrix') return some(() => some(() => this.#number(spec)));
    if (spec.kind !== 'table' && spec.kind !== 'tables') return this.#chance(0.5);
    const table = (): number[][] =>
      some(() => spec.columns.map((column) => this.#number(column))).sort((a, b) => a[0] - b[0]);
    return spec.kind === 'table' ? table() : some(table);
  }

  #shapeOf(id: string) {
    const { type, params } = this.#nodes[id];
    return shapeOf(engine.catalog.find(type)!, params);
  }

  #add(definition: NodeDefinition, share: number): string {
    const id = `n${this.#count++}`;
    this.#nodes[id] = { type: definition.type, params: this.params(definition.params, share) };
    return id;
  }

  #linkInputs(id: string, depth: number): void {
    const shape = this.#shapeOf(id);
    for (const name of [...Object.keys(shape.inputs), ...Object.keys(shape.params)]) {
      const type = inputTypeOf(shape, name);
      const input = shape.inputs[name];
      const share = input && !input.optional ? 1 : depth > 2 ? 0 : input ? 0.4 : 0.1;
      if (!type || !this.#chance(share)) continue;
      if (type.kind === 'value' && this.#links.some((link) => link.endsWith(`> ${id}.${name}`))) continue;
      const source = this.#addSource(type, depth + 1);
      this.#links.push(`${source} -> ${id}.${name}`);
    }
  }

  #addSource(wanted: unknown, depth: number): string {
    const offers = TYPES.flatMap((definition) =>
      Object.entries(definition.outputs)
        .filter(([, { type }]) => type === wanted)
        .map(([port]) => ({ definition, port })),
    );
    const simpler = offers.filter(({ definition }) =>
      Object.values(definition.inputs).every(({ type, optional }) => optional || type !== wanted),
    );
    const { definition, port } = this.#pick(depth > 2 && simpler.length > 0 ? simpler : offers);
    const id = this.#add(definition, this.#pick([0, 0.15, 0.4]));
    this.#linkInputs(id, depth);
    return `${id}.${port}`;
  }

  #addSound(): void {
    const source = this.#addSource(this.#shapeOf('out').inputs.in.type, 0);
    this.#links.push(`${source} -> out.in`);
  }

  /** Sends one of the sounds back into a signal input or a number of its own node, through a delay. */
  #addLoop(): void {
    const source = this.#pick(this.#links.filter((link) => link.endsWith('> out.in')))?.split(' ')[0];
    if (source === undefined) return;
    const [id] = source.split('.');
    const shape = this.#shapeOf(id);
    const names = Object.keys({ ...shape.inputs, ...shape.params });
    const name = this.#pick(names.filter((known) => inputTypeOf(shape, known)?.kind === 'signal'));
    if (name === undefined) return;
    const delay = this.#add(engine.catalog.find('signal.delay')!, 1);
    this.#links.push(`${source} -> ${delay}.in`, `${delay}.out -> ${id}.${name}`);
  }
}
