import { Subject } from 'rxjs';
import type { Clock } from '../node/context.ts';
import { checkMatrix, isSameValue } from '../node/param-values.ts';
import { linkTypeOf, type MatrixSpec } from '../node/params.ts';
import type { PlannedNode } from '../plan/plan.ts';
import type { Matrix } from '../ports/items.ts';
import type { TimedEvent } from '../ports/port-type.ts';
import { InputError, messageOf } from '../problems.ts';
import type { Slope } from '../timeline/ramp.ts';
import { ListParam, NumberParam } from './controls.ts';
import { EventInlet, SignalInlet, ValueInlet } from './inlets.ts';
import { compact, NONE } from './none.ts';
import { byTime, type Outlet } from './outlets.ts';

export type Wiring = ReadonlyMap<string, readonly Outlet[]>;

/** The inputs and parameters of one running node: it gathers a block of them, and then delivers it in order. */
export class NodeInputs {
  readonly inlets: Record<string, ValueInlet | EventInlet | SignalInlet> = {};
  readonly controls: Record<string, NumberParam | ListParam> = {};
  readonly params: Record<string, unknown>;
  /** The names of the parameters and value inputs that have just changed. */
  readonly edits = new Subject<ReadonlySet<string>>();

  #planned: PlannedNode;
  #typed: Record<string, unknown>;
  readonly #signals: readonly SignalInlet[];
  readonly #events: readonly EventInlet[];
  /** Value inputs, and matrix parameters. */
  readonly #values: readonly { name: string; inlet: ValueInlet }[];
  #moving: readonly { name: string; control: NumberParam | ListParam }[] = NONE;
  #edited: Set<string> | undefined;

  constructor(
    planned: PlannedNode,
    private readonly clock: Clock,
  ) {
    this.#planned = planned;
    this.#typed = planned.params;
    this.params = { ...planned.params };
    const values: { name: string; inlet: ValueInlet }[] = [];
    for (const [name, { type }] of Object.entries(planned.shape.inputs)) {
      const inlet =
        type.kind === 'signal'
          ? new SignalInlet(clock)
          : type.kind === 'events'
            ? new EventInlet()
            : new ValueInlet();
      if (inlet instanceof ValueInlet) values.push({ name, inlet });
      this.inlets[name] = inlet;
    }
    for (const [name, spec] of Object.entries(planned.shape.params)) {
      if (spec.kind === 'number') this.controls[name] = new NumberParam(spec, clock);
      else if (spec.kind === 'list') this.controls[name] = new ListParam(spec);
      else if (linkTypeOf(spec)) values.push({ name, inlet: new ValueInlet() });
    }
    const inlets = Object.values(this.inlets);
    this.#signals = compact(inlets.filter((inlet) => inlet instanceof SignalInlet));
    this.#events = compact(inlets.filter((inlet) => inlet instanceof EventInlet));
    this.#values = compact(values);
  }

  /** Takes new links and typed values. With `glides`, signals move to them without a jump. */
  configure(planned: PlannedNode, wiring: Wiring, glides: boolean): void {
    // A value that is the same keeps its identity, which nodes use to tell that nothing changed.
    const typed = { ...this.#typed };
    for (const [name, value] of Object.entries(planned.params)) {
      if (isSameValue(value, typed[name]) && wiring.has(name) === this.#planned.sources.has(name)) continue;
      if (!isSameValue(value, typed[name])) typed[name] = value;
      if (!wiring.has(name)) this.params[name] = typed[name];
      (this.#edited ??= new Set()).add(name);
    }
    this.#typed = typed;
    this.#planned = planned;

    const channelsOf = (name: string): number => planned.inputChannels.get(name) ?? 1;
    for (const [name, inlet] of Object.entries(this.inlets)) {
      inlet.connect(wiring.get(name) ?? [], channelsOf(name), glides);
    }
    for (const { name, inlet } of this.#values) inlet.connect(wiring.get(name) ?? []);
    for (const [name, control] of Object.entries(this.controls)) {
      control.configure(typed[name] as never, wiring.get(name) ?? [], channelsOf(name), glides);
    }
    this.#moving = Object.entries(this.controls)
      .map(([name, control]) => ({ name, control }))
      .filter(({ control }) => control.isMoving);
  }

  /** Takes one typed value, for far less than `configure` costs. */
  retype(name: string, value: unknown, glides: boolean, slope?: Slope): void {
    if (!isSameValue(value, this.#typed[name])) {
      this.#typed[name] = value;
      if (!this.#planned.sources.has(name)) this.params[name] = value;
      (this.#edited ??= new Set()).add(name);
    }
    if (!Object.hasOwn(this.controls, name)) return;
    const control = this.controls[name];
    control.retype(this.#typed[name] as never, glides, slope);
    if (control.isMoving && !this.#moving.some((moving) => moving.control === control))
      this.#moving = [...this.#moving, { name, control }];
  }

  /** Reads this block from upstream. Returns false if a value that the node needs has not come. */
  gather(): boolean {
    const signals = this.#signals;
    const events = this.#events;
    for (let index = 0; index < signals.length; index++)
      if (signals[index].lag === 0) signals[index].gather();
    for (let index = 0; index < events.length; index++) events[index].gather();
    if (this.#moving.length > 0) this.#gatherControls();
    return this.#values.length === 0 || this.#gatherValues();
  }

  /** A node that starts now reads the current values itself. */
  forgetEdits(): void {
    this.#edited = undefined;
  }

  deliver(): void {
    if (this.#edited) this.#deliverEdits(this.#edited);
    if (this.#events.length > 0) this.#deliverEvents();
    const signals = this.#signals;
    for (let index = 0; index < signals.length; index++) signals[index].deliver();
  }

  #gatherControls(): void {
    let hasSettled = false;
    for (let index = 0; index < this.#moving.length; index++) {
      const { control } = this.#moving[index];
      control.gather();
      if (!control.isMoving) hasSettled = true;
    }
    if (hasSettled) this.#moving = compact(this.#moving.filter(({ control }) => control.isMoving));
    this.#readParamsAt(this.clock.time);
  }

  #readParamsAt(time: number): void {
    for (let index = 0; index < this.#moving.length; index++) {
      const { name, control } = this.#moving[index];
      this.params[name] = control.at(time);
    }
  }

  #gatherValues(): boolean {
    for (const { name, inlet } of this.#values) {
      const isNew = inlet.gather();
      if (inlet.isStarved) return false;
      if (!isNew) continue;
      (this.#edited ??= new Set()).add(name);
      if (inlet.linked && !Object.hasOwn(this.inlets, name)) this.#takeMatrix(name, inlet.current as Matrix);
    }
    return true;
  }

  #takeMatrix(param: string, matrix: Matrix): void {
    try {
      this.params[param] = checkMatrix(this.#planned.shape.params[param] as MatrixSpec, matrix);
    } catch (error) {
      throw new InputError(`in the linked matrix, ${messageOf(error)}`, { param });
    }
  }

  #deliverEdits(edited: ReadonlySet<string>): void {
    this.#edited = undefined;
    for (const name of edited) this.#values.find((value) => value.name === name)?.inlet.deliver();
    this.edits.next(edited);
  }

  #deliverEvents(): void {
    let sender: EventInlet | undefined;
    let senders = 0;
    for (const inlet of this.#events) {
      if (inlet.due.length === 0) continue;
      sender = inlet;
      senders++;
    }
    if (senders > 1) this.#deliverInterleaved();
    else if (sender) for (const event of sender.due) this.#deliverEvent(sender, event);
    // What the node reads at the tick must not depend on whether an event came before it.
    if (sender) this.#readParamsAt(this.clock.time);
    for (const inlet of this.#events) if (inlet.ended) inlet.complete();
  }

  #deliverInterleaved(): void {
    const arrivals = this.#events.flatMap((inlet) => inlet.due.map((event) => ({ inlet, event })));
    arrivals.sort((a, b) => byTime(a.event, b.event));
    for (const { inlet, event } of arrivals) this.#deliverEvent(inlet, event);
  }

  #deliverEvent(inlet: EventInlet, event: TimedEvent): void {
    this.#readParamsAt(event.time);
    inlet.next(event);
  }
}
