import { formatPortRef } from '../document/links.ts';
import { isSameValue } from '../node/param-values.ts';
import type { PlannedNode } from '../plan/plan.ts';
import type { Edit } from './cue.ts';
import { Ramp, type Slope } from './ramp.ts';

export interface Move extends Edit {
  readonly slope?: Slope;
}

interface Played {
  readonly node: string;
  readonly param: string;
  value: unknown;
}

const nameOf = ({ node, param }: Edit): string => formatPortRef({ node, port: param });

/** The values that cues have laid over a plan's own, and the ramps that are under way. */
export class PlayedValues {
  readonly #values = new Map<string, Played>();
  readonly #ramps = new Map<Played, Ramp>();

  get isMoving(): boolean {
    return this.#ramps.size > 0;
  }

  get all(): Edit[] {
    return [...this.#values.values()];
  }

  /** Takes over from any ramp. Returns the value of this block, and whether the edit changes anything. */
  take(edit: Edit, node: PlannedNode, frame: number, travel: number): { value: unknown; changes: boolean } {
    const played = this.#values.get(nameOf(edit)) ?? { ...edit, value: node.params[edit.param] };
    this.#values.set(nameOf(edit), played);
    const from = this.#ramps.get(played)?.valueAt(frame) ?? played.value;
    const changes = !isSameValue(from, edit.value);
    const ramp = changes && Ramp.between(node.shape.params[edit.param], from, edit.value, frame, travel);
    if (ramp) this.#ramps.set(played, ramp);
    else this.#ramps.delete(played);
    if (!ramp) played.value = edit.value;
    return { value: played.value, changes };
  }

  /** Moves each ramp on to the block that starts at this frame. */
  advance(frame: number, move: (move: Move) => void): void {
    for (const [played, ramp] of this.#ramps) {
      played.value = ramp.valueAt(frame);
      move({ ...played, slope: ramp.slopeAt(frame) });
      if (frame >= ramp.end) this.#ramps.delete(played);
    }
  }

  /** Returns every parameter but these to the value that the plan has. */
  keepOnly(names: readonly string[], fits: (edit: Edit) => boolean): void {
    const kept = new Set(names);
    for (const [name, played] of this.#values) {
      if (kept.has(name) && fits(played)) continue;
      this.#values.delete(name);
      this.#ramps.delete(played);
    }
  }

  /** Copies of the nodes, with these values in place of their own. */
  over(nodes: readonly PlannedNode[]): PlannedNode[] {
    const copies = new Map(nodes.map((node) => [node.id, { ...node, params: { ...node.params } }]));
    for (const { node, param, value } of this.#values.values()) {
      const copy = copies.get(node);
      if (copy) copy.params[param] = value;
    }
    return [...copies.values()];
  }
}
