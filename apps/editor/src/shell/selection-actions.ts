import type { PortRef } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import { changeNode, unplug } from '../model/edits.ts';
import { shapeIn, typeGivenBy } from '../model/flow.ts';
import { removeFrames } from '../model/frames.ts';
import { canBeHeard } from '../model/listening.ts';
import { removeAndHeal } from '../model/splicing.ts';

export type NodeSwitch = 'mute' | 'bypass';

export const isSwitchedOn = ({ store }: Editor, name: NodeSwitch): boolean =>
  store.selection.every((id) => store.document.nodes[id][name]);

/** Turns it on for all the selected nodes, unless they all have it on. */
export function toggleSwitch(editor: Editor, name: NodeSwitch): void {
  const { store } = editor;
  const fields = { [name]: isSwitchedOn(editor, name) ? undefined : true };
  store.edit((document) =>
    store.selection.reduce((changed, id) => changeNode(changed, id, fields), document),
  );
}

/** The output that feeds the selected cable, or the first of the selected node, if it can be made to sound. */
export function audibleSelection({ store, player, canvas }: Editor): PortRef | undefined {
  const { document, selection } = store;
  const { cable } = canvas.picking.picked$.value;
  const types = player.types$.value;
  const shape = selection.length === 1 ? shapeIn(document, types, selection[0]) : undefined;
  const ports = cable
    ? [cable.from]
    : Object.keys(shape?.outputs ?? {}).map((port) => ({ node: selection[0], port }));
  return ports.find((port) => canBeHeard(typeGivenBy(document, types, port)));
}

export function toggleListening(editor: Editor): void {
  const { player, notices } = editor;
  const port = audibleSelection(editor);
  if (port) player.monitor.toggleListening(port);
  else if (player.monitor.state$.value.listened) player.monitor.clear();
  else
    notices.show({
      kind: 'info',
      message: 'Select a cable that carries a signal, grains, a bank, vectors or notes.',
    });
}

export function removeSelection({ store, player, canvas }: Editor): void {
  const { cable, frame } = canvas.picking.picked$.value;
  if (!cable && frame === undefined)
    return store.edit((document) => removeAndHeal(document, player.types$.value, store.selection));
  canvas.picking.pick({});
  if (cable) store.edit((document) => unplug(document, cable));
  if (frame !== undefined) store.edit((document) => removeFrames(document, [frame]));
}
