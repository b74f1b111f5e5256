import type { GraphDocument, ParamSettings } from './document.ts';

/** `holder` is the graph whose nodes the name refers to. */
type ChangeValue = (value: unknown, name: string, holder: GraphDocument) => unknown;

/** Passes each value of the snapshots and the timeline through a change, and each graph in the timeline through another. */
export function mapTimedValues(
  document: GraphDocument,
  changeValue: ChangeValue,
  changeGraph: (graph: GraphDocument) => GraphDocument,
): GraphDocument {
  let holder = document;
  let hasChanged = false;
  const noted = <T>(before: T, after: T): T => {
    hasChanged ||= after !== before;
    return after;
  };
  const changeAll = (values: ParamSettings): ParamSettings =>
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name, noted(value, changeValue(value, name, holder))]),
    );
  const snapshots = Object.entries(document.snapshots ?? {}).map(
    ([name, values]) => [name, changeAll(values)] as const,
  );
  const timeline = document.timeline?.map((entry) => {
    holder = entry.graph ?? holder;
    if (entry.graph) return { ...entry, graph: noted(entry.graph, changeGraph(entry.graph)) };
    return entry.set ? { ...entry, set: changeAll(entry.set) } : entry;
  });
  if (!hasChanged) return document;
  return { ...document, snapshots: document.snapshots && Object.fromEntries(snapshots), timeline };
}
