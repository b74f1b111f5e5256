import './files.css';
import { LIMITS, messageOf, ownValue, type FileSpec } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import { setParam, type Position } from '../model/edits.ts';
import { addNode } from '../model/new-node.ts';
import type { NodeType } from '../model/node-types.ts';
import { baseName, mentionsInUse, pathsInUse } from './file-names.ts';
import { SAMPLE_TYPE, withGranulator } from './granulator.ts';
import { checkSize } from './graph-bytes.ts';
import { addSubgraph, readGraphFile, reportingFailure } from './subgraph-files.ts';
import { recipeIn, warnOfChanges } from './wav-recipes.ts';

interface Slot {
  readonly type: NodeType;
  readonly param: string;
  readonly spec: FileSpec;
}

/** Between the nodes that one drop makes, in the graph's units. */
const SPACING = 280;

const isGraph = ({ name }: File): boolean => /\.jsonc?$/i.test(name);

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

async function takeFiles(editor: Editor, files: readonly File[], client: Position): Promise<void> {
  const { documents, notices, canvas, player } = editor;
  const [graph, ...otherGraphs] = files.filter(isGraph);
  if (graph) {
    const before = editor.store.root;
    await documents.openFile(graph);
    // Its files must not land in the piece that stays open.
    if (editor.store.root === before) return;
  }
  if (otherGraphs.length > 0)
    notices.show({ kind: 'warning', message: `One graph opens at a time, and that is ${graph.name}.` });

  const [x, y] = canvas.toGraph(client);
  let made = 0;
  const nextPlace = (): Position => [x + SPACING * made++, y];
  const filled = new Set<string>();
  // A scale makes its node before a keymap looks for one.
  const rank = (file: File): number => Number(!slotsFor(file, player.types$.value.all).at(0)?.spec.required);
  for (const file of files.filter((other) => !isGraph(other)).toSorted((a, b) => rank(a) - rank(b))) {
    await giveToNode(editor, file, nextPlace, filled).catch((error: unknown) =>
      notices.show({ kind: 'error', message: messageOf(error) }),
    );
  }
}

/** The WAV whose graph is wanted: one with a recipe, that neither the open graph nor another's recipe reads. */
async function findRender({ store, notices }: Editor, files: readonly File[]): Promise<File | undefined> {
  const warn = (error: unknown): undefined => {
    notices.show({ kind: 'warning', message: messageOf(error) });
  };
  const recipes = await Promise.all(files.map((file) => recipeIn(file).catch(warn)));
  const read = [
    ...pathsInUse(store),
    ...recipes.flatMap((recipe) => recipe?.inputs.map(({ name }) => name) ?? []),
  ];
  return files.find(({ name }, index) => recipes[index] && !read.some((path) => baseName(path) === name));
}

async function takeSounds(editor: Editor, files: readonly File[], client: Position): Promise<void> {
  const { store, documents, notices } = editor;
  const wav = await findRender(editor, files);
  if (!wav) return takeFiles(editor, files, client);
  const before = store.root;
  await documents.openFile(wav, () => reportingFailure(editor, takeFiles(editor, files, client)));
  if (store.root === before) return;
  for (const file of files) if (file !== wav) await documents.files.add(file);
  await warnOfChanges(wav, documents.files, notices);
}

/** A graph that can be a node, or that a subgraph already names, is opened only if the user says so. */
async function takeDrop(editor: Editor, files: readonly File[], client: Position): Promise<void> {
  const { store, documents, notices, canvas } = editor;
  const file = files.find(isGraph);
  if (!file) return takeSounds(editor, files, client);
  const isNamed = mentionsInUse(store).some((each) => each.isGraph && baseName(each.path) === file.name);
  const graph = await readGraphFile(file).catch(() => undefined);
  if (!(isNamed || graph?.interface)) return takeFiles(editor, files, client);
  const at = canvas.toGraph(client);
  const keepAll = async (): Promise<void> => {
    for (const each of files) await documents.files.add(each);
  };
  const choices = {
    ...(isNamed && { 'Use it for the subgraphs that name it': keepAll }),
    'Add as a node': () => keepAll().then(() => addSubgraph(editor, file, at)),
    'Open it': () => takeFiles(editor, files, client),
  };
  const actions = Object.entries(choices).map(([label, task]) => ({
    label,
    run: (): void => reportingFailure(editor, task()),
  }));
  notices.show({ kind: 'info', message: `${file.name} is a subgraph.`, actions });
}

/** Takes files that are dropped anywhere on the window. */
export function acceptDrops(editor: Editor): void {
  // Entering and leaving is reported for each element on the way.
  let depth = 0;
  const onFiles = (
    type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
    handle: (event: DragEvent) => void,
  ): void =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        handle(event);
        document.body.toggleAttribute('data-dropping', depth > 0);
      },
      { capture: true },
    );
  onFiles('dragenter', () => depth++);
  onFiles('dragover', () => (depth ||= 1));
  onFiles('dragleave', ({ relatedTarget }) => (depth = relatedTarget ? Math.max(0, depth - 1) : 0));
  onFiles('drop', ({ dataTransfer, clientX, clientY }) => {
    depth = 0;
    reportingFailure(editor, takeDrop(editor, [...(dataTransfer?.files ?? [])], [clientX, clientY]));
  });
}
