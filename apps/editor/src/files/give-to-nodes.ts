import { LIMITS, ownValue, type FileSpec } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import { setParam, type Position } from '../model/edits.ts';
import { addNode } from '../model/new-node.ts';
import type { NodeType } from '../model/node-types.ts';
import { baseName, pathsInUse } from './file-names.ts';
import { SAMPLE_TYPE, withGranulator } from './granulator.ts';
import { checkSize } from './graph-bytes.ts';

interface Slot {
  readonly type: NodeType;
  readonly param: string;
  readonly spec: FileSpec;
}

/** Between the nodes that one drop makes, in the graph's units. */
const SPACING = 280;

function slotsOf(type: NodeType): Slot[] {
  return Object.entries(type.params).flatMap(([param, spec]) =>
    spec.kind === 'file' ? [{ type, param, spec }] : [],
  );
}

/** Those that need such a file come first. */
function slotsFor({ name }: File, types: readonly NodeType[]): Slot[] {
  return types
    .flatMap(slotsOf)
    .filter(({ spec }) => spec.extensions.some((ending) => name.toLowerCase().endsWith(ending.toLowerCase())))
    .toSorted((a, b) => Number(b.spec.required) - Number(a.spec.required));
}

function startGranulator({ store, canvas, notices }: Editor, path: string): void {
  store.edit((document) => withGranulator(document, path), { select: ['scan'] });
  canvas.zoomToFit();
  // Space would otherwise press the button that was last clicked.
  canvas.element.focus({ preventScroll: true });
  notices.show({
    kind: 'info',
    message: `Press Space to play ${baseName(path)}, and drag on the waveform of "scan".`,
  });
}

/** `filled` holds the parameters that this drop has set, so that its files do not displace each other. */
async function giveToNode(
  editor: Editor,
  file: File,
  at: () => Position,
  filled: Set<string>,
): Promise<void> {
  const { store, player, documents, notices } = editor;
  const types = player.types$.value;
  const slots = slotsFor(file, types.all);
  const [best] = slots;
  if (!best) {
    const known = new Set(types.all.flatMap(slotsOf).flatMap(({ spec }) => spec.extensions));
    throw new Error(`No node reads ${file.name}. Drop a graph (.json) or one of ${[...known].join(', ')}.`);
  }
  checkSize(
    file.name,
    file.size,
    Math.max(...slots.map(({ spec }) => spec.maxBytes ?? LIMITS.inputFileBytes)),
  );
  await documents.files.add(file, (path) => {
    for (const id of store.selection) {
      const entry = ownValue(store.document.nodes, id);
      const type = entry && types.of(entry);
      const slot = type && slotsFor(file, [type]).find(({ param }) => !filled.has(`${id}.${param}`));
      if (!slot) continue;
      filled.add(`${id}.${slot.param}`);
      store.edit((document) => setParam(document, id, slot.param, path));
      return notices.show({ kind: 'info', message: `"${id}" now reads ${file.name}.` });
    }
    if (pathsInUse(store).includes(path))
      return notices.show({ kind: 'info', message: `The graph now reads this ${file.name}.` });
    if (best.type.type === SAMPLE_TYPE && Object.keys(store.root.nodes).length === 0)
      return startGranulator(editor, path);
    filled.add(`${addNode(store, best.type, { at: at(), params: { [best.param]: path } })}.${best.param}`);
  });
}

/** Gives each file to a selected node that reads its kind, or else to a new node in a row that starts at this place. */
export async function giveToNodes(editor: Editor, files: readonly File[], [x, y]: Position): Promise<void> {
  const { notices, player } = editor;
  let made = 0;
  const nextPlace = (): Position => [x + SPACING * made++, y];
  const filled = new Set<string>();
  // A scale makes its node before a keymap looks for one.
  const rank = (file: File): number => Number(!slotsFor(file, player.types$.value.all).at(0)?.spec.required);
  for (const file of files.toSorted((a, b) => rank(a) - rank(b)))
    await notices.attempt(() => giveToNode(editor, file, nextPlace, filled));
}
