/** Past one of these, input is refused before its memory is taken. A node keeps its own limits in its plugin. */
export const LIMITS = {
  graphBytes: 16 * 2 ** 20,
  /** Of a graph with a timeline, which may hold an hour of playing. */
  timedGraphBytes: 64 * 2 ** 20,
  nodes: 5000,
  /** Of all nodes together. Only numbered ones, such as a mixer's, can reach it. */
  inputsAndParams: 200_000,
  /** Of subgraphs. */
  nesting: 32,
  /** Enough for subgraphs that are written inline to that depth. */
  brackets: 128,
  /** In any list of a graph file. Each parameter has a lower limit of its own. */
  listItems: 500_000,
  /** An hour of 138 edits a second. */
  timelineEntries: 500_000,
  /** In all the graphs that a timeline changes to. */
  timelineNodes: 200_000,
  channels: 64,
  minSampleRate: 8000,
  maxSampleRate: 192_000,
  inputFileBytes: 64 * 2 ** 20,
  /** What the nodes of a run declare with `holdMemory`, together. */
  workingBytes: 1536 * 2 ** 20,
  /** That are reported at once. */
  problems: 200,
} as const;
