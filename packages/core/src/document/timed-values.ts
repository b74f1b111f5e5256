import type { GraphDocument, ParamSettings } from './document.ts';

/** `holder` is the graph whose nodes the name refers to. */
type ChangeValue = (value: unknown, name: string, holder: GraphDocument) => unknown;

/** The same object if no value changes, which spares copying a long timeline. */
function changeAll(values: ParamSettings, change: ChangeValue, holder: GraphDocument): ParamSettings {
  let result = values;
  for (const name of Object.keys(values)) {
    const value = change(values[name], name, holder);
    if (value !== values[name]) result = { ...result, [name]: value };
  }
  return result;
}

/** Passes each value of the snapshots and the timeline through a change, and each graph in the timeline through another. */
export function mapTimedValues(
  document: GraphDocument,
  changeValue: ChangeValue,
  changeGraph: (graph: GraphDocument) => GraphDocument,
): GraphDocument {
  const snapshots = Object.entries(document.snapshots ?? {}).map(
    ([name, values]) => [name, changeAll(values, changeValue, document)] as const,
  );
  let holder = document;
  const timeline = document.timeline?.map((entry) => {
    holder = entry.graph ?? holder;
    const graph = entry.graph && changeGraph(entry.graph);
    const set = entry.set && changeAll(entry.set, changeValue, holder);
    if (graph !== entry.graph) return { ...entry, graph };
    return set === entry.set ? entry : { ...entry, set };
  });
  const isSame =
    snapshots.every(([name, values]) => values === document.snapshots?.[name]) &&
    (timeline ?? []).every((entry, index) => entry === document.timeline?.[index]);
  if (isSame) return document;
  return { ...document, snapshots: document.snapshots && Object.fromEntries(snapshots), timeline };
}
