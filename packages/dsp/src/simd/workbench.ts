import { Bus } from './bus.ts';
import { Kernels } from './kernels.ts';
import { ControlSlot, SignalSlot } from './slots.ts';

/**
 * Where the signal nodes of a run work: a node loads one channel into a slot, or all into a bus, computes and sends.
 * Nodes take turns, so they all share these, and none keeps anything in them.
 */
export class Workbench {
  static readonly fallback = (get: (service: typeof Kernels) => Kernels): Workbench =>
    new Workbench(get(Kernels));

  readonly signal: SignalSlot;
  readonly other: SignalSlot;
  readonly third: SignalSlot;
  readonly factors: ControlSlot;
  readonly offsets: ControlSlot;
  /** For a kernel's own use. */
  readonly controls: readonly ControlSlot[];
  readonly input: Bus;
  readonly output: Bus;
  /** For the controls of a node that works on buses. */
  readonly settings: readonly Bus[];

  constructor(readonly kernels: Kernels) {
    [this.input, this.output, ...this.settings] = Array.from({ length: 6 }, () => new Bus(kernels));
    const staging = new SignalSlot(kernels);
    this.signal = new SignalSlot(kernels);
    this.other = new SignalSlot(kernels);
    this.third = new SignalSlot(kernels);
    [this.factors, this.offsets, ...this.controls] = Array.from(
      { length: 4 },
      () => new ControlSlot(kernels, staging),
    );
  }
}
