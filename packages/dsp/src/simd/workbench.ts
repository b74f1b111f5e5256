import { Kernels } from './kernels.ts';
import { ControlSlot, SignalSlot } from './slots.ts';

/**
 * The slots in which the signal nodes of a run work: a node loads a channel, computes on it and sends it on.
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

  constructor(readonly kernels: Kernels) {
    const staging = new SignalSlot(kernels);
    this.signal = new SignalSlot(kernels);
    this.other = new SignalSlot(kernels);
    this.third = new SignalSlot(kernels);
    [this.factors, this.offsets, ...this.controls] = Array.from(
      { length: 6 },
      () => new ControlSlot(kernels, staging),
    );
  }
}
