import { linkTypeOf, ownValue, type GraphDocument, type NumberSpec, type PortRef } from '@grainloom/core';
import type { JSX } from 'preact';
import { knobName, withKnob } from '../audio/knobs.ts';
import type { Editor } from '../editor.ts';
import { Menu, type MenuItem } from './menu.tsx';
import { addModulation, removeModulation, type Modulator } from './modulation.ts';
import { knobRangeAround } from './swing.ts';

const MODULATORS: readonly (readonly [Modulator, label: string, hint: string])[] = [
  ['lfo', 'LFO', 'a slow wave'],
  ['drift', 'Drift', 'a random wander'],
  ['curve', 'Curve', 'a line that you draw'],
];
/** In a piece of unknown length, a curve reaches this far beyond what is heard. */
const CURVE_SECONDS = 30;

interface Props {
  readonly editor: Editor;
  readonly port: PortRef;
  readonly spec: NumberSpec;
  readonly value: number;
  /** The outputs that are linked to it, in words. */
  readonly drivers: string;
  readonly onClose: () => void;
}

/** Changes the graph in view and forgets the parameter's MIDI knob, as one undo step. */
function replaceKnob(
  { editor: { store }, port }: Props,
  change: (graph: GraphDocument) => GraphDocument,
  select?: readonly string[],
): void {
  if (store.sourceFile !== undefined) return store.refused$.next();
  const gesture = 'modulate';
  store.edit(change, { select, gesture });
  store.editRoot((root) => withKnob(root, knobName(store, port), undefined), { gesture });
  store.endGesture();
}

function modulate(props: Props, kind: Modulator): void {
  const { editor, port, spec, value } = props;
  const { store, player, canvas } = editor;
  const at = store.document.nodes[port.node].position ?? store.laidOut.get(port.node) ?? [0, 0];
  const seconds = store.root.duration ?? Math.floor(player.meters$.value.time) + CURVE_SECONDS;
  const { document, id } = addModulation(store.document, kind, { port, spec, value, at, seconds });
  replaceKnob(props, () => document, [id]);
  canvas.reveal(id);
}

/** The ways to move a number. Each replaces whatever moves it now. */
export function ModulateMenu(props: Props): JSX.Element {
  const { editor, port, spec, value, drivers, onClose } = props;
  const takesLinks = linkTypeOf(spec) !== undefined;
  const item = (label: string, hint: string, run: () => void): MenuItem => ({
    label,
    hint,
    run: () => (onClose(), run()),
  });
  const items = [
    ...(takesLinks ? MODULATORS : []).map(([kind, label, hint]) =>
      item(label, hint, () => modulate(props, kind)),
    ),
    item('MIDI knob', 'the next that you move', () =>
      editor.knobs.learn(port, knobRangeAround(spec, value), (graph) => removeModulation(graph, port)),
    ),
  ];
  const hasKnob = ownValue(editor.store.root.midi, knobName(editor.store, port)) !== undefined;
  const unlink = (): void => replaceKnob(props, (graph) => removeModulation(graph, port));
  if (drivers || hasKnob) items.push(item('None', `${drivers ? 'back to' : 'stay at'} ${value}`, unlink));
  return (
    <>
      {drivers && <p class="inspector-aside">In place of {drivers}:</p>}
      {!takesLinks && <p class="inspector-aside">This number shapes the node, so it takes no link.</p>}
      <Menu label={`Ways to modulate ${port.port}`} items={items} onCancel={onClose} />
    </>
  );
}
