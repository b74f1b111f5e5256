import { formatDocument, LIMITS, SUBGRAPH_TYPE, type GraphDocument } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import { changeNode, putNode, unusedId, type Position } from '../model/edits.ts';
import { chooseGraphFile } from './choose-file.ts';
import { download } from './download.ts';
import { baseName, graphStem, nameFromTitle, numbered, pathsInUse } from './file-names.ts';
import { checkSize, decodeGraph } from './graph-bytes.ts';

export async function readGraphFile(file: File): Promise<GraphDocument> {
  checkSize(file.name, file.size, LIMITS.graphBytes);
  return decodeGraph(file.name, new Uint8Array(await file.arrayBuffer()));
}

/** Keeps the file with the graph, and adds a node that plays it. */
export async function addSubgraph({ store, documents }: Editor, file: File, [x, y]: Position): Promise<void> {
  if (!(await readGraphFile(file)).interface) {
    throw new Error(
      `${file.name} has no inputs or outputs to link. Open it, group its nodes, and save the group as a file.`,
    );
  }
  const stem = graphStem(file.name).match(/[\p{L}\p{M}\p{N}]+/gu);
  const id = unusedId(store.document, stem?.join('-') ?? SUBGRAPH_TYPE);
  const position: Position = [Math.round(x), Math.round(y)];
  await documents.files.add(file, (path) =>
    store.edit((graph) => putNode(graph, id, { type: SUBGRAPH_TYPE, file: path, position }), {
      select: [id],
    }),
  );
}

export async function chooseSubgraph(editor: Editor, at: Position): Promise<void> {
  const file = await chooseGraphFile();
  if (file) await addSubgraph(editor, file, at);
}

async function unusedFileName({ store, documents }: Editor, wanted: string): Promise<string> {
  const named = [documents.status$.value.name, ...pathsInUse(store)].map(baseName);
  const exists = (name: string): Promise<boolean> =>
    documents.files.read(name, LIMITS.inputFileBytes).then(
      () => true,
      () => false,
    );
  for (let number = 1; ; number++) {
    const name = numbered(wanted, number);
    if (!named.includes(name) && !(await exists(name))) return name;
  }
}

/** Moves a subgraph node's graph into a new file beside the piece, which the node then reads. */
export async function saveSubgraph(editor: Editor, id: string): Promise<void> {
  const { store, documents, notices } = editor;
  const { graph, title } = store.document.nodes[id];
  if (!graph) return;
  const name = await unusedFileName(editor, nameFromTitle({ ...graph, title: title ?? graph.title ?? id }));
  const content = new File([formatDocument(graph)], name);
  const file = await documents.files.add(content);
  store.edit((current) =>
    current.nodes[id]?.graph === graph ? changeNode(current, id, { graph: undefined, file }) : current,
  );
  const { savesInPlace } = documents.status$.value;
  if (!savesInPlace) download(name, content);
  const fate = savesInPlace ? 'Save writes it beside the piece.' : 'A copy is in your downloads.';
  notices.show({ kind: 'info', message: `"${id}" now reads ${file}. ${fate}` });
}
