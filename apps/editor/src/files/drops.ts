import './files.css';
import { messageOf } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import type { Position } from '../model/edits.ts';
import { baseName, mentionsInUse, pathsInUse } from './file-names.ts';
import { giveToNodes } from './give-to-nodes.ts';
import { addSubgraph, readGraphFile } from './subgraph-files.ts';
import { recipeIn, warnOfChanges } from './wav-recipes.ts';

const isGraph = ({ name }: File): boolean => /\.jsonc?$/i.test(name);

async function takeFiles(editor: Editor, files: readonly File[], client: Position): Promise<void> {
  const { documents, notices, canvas } = editor;
  const [graph, ...otherGraphs] = files.filter(isGraph);
  if (graph) {
    const before = editor.store.root;
    await documents.openFile(graph);
    // Its files must not land in the piece that stays open.
    if (editor.store.root === before) return;
  }
  if (otherGraphs.length > 0)
    notices.show({ kind: 'warning', message: `One graph opens at a time, and that is ${graph.name}.` });
  const others = files.filter((file) => !isGraph(file));
  await giveToNodes(editor, others, canvas.toGraph(client));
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
  await documents.openFile(wav, () => void editor.notices.attempt(() => takeFiles(editor, files, client)));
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
    run: (): void => void notices.attempt(task),
  }));
  notices.show({
    kind: 'info',
    message: `${file.name} can be a node in this graph, or be opened as a piece.`,
    actions,
  });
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
    void editor.notices.attempt(() => takeDrop(editor, [...(dataTransfer?.files ?? [])], [clientX, clientY]));
  });
}
