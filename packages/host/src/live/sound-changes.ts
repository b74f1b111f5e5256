import { DEFAULT_SAMPLE_RATE, DEFAULT_SEED, ownValue, type GraphDocument } from '@grainloom/core';

// Edits share whatever they leave alone, so identity tells what has changed.

export const sampleRateOf = (document: GraphDocument): number => document.sampleRate ?? DEFAULT_SAMPLE_RATE;

export function startsAnew(before: GraphDocument, after: GraphDocument): boolean {
  return (
    sampleRateOf(before) !== sampleRateOf(after) ||
    (before.seed ?? DEFAULT_SEED) !== (after.seed ?? DEFAULT_SEED)
  );
}

/** The nodes that are new, or have other parameters or another graph inside. */
export function changedNodes(before: GraphDocument, after: GraphDocument): string[] {
  return Object.entries(after.nodes)
    .filter(([id, { type, version, params, file, graph, bypass, mute }]) => {
      const old = ownValue(before.nodes, id);
      if (old?.type !== type || old.version !== version || old.params !== params || old.file !== file)
        return true;
      if (old.bypass !== bypass || old.mute !== mute) return true;
      return old.graph && graph ? !soundsTheSame(old.graph, graph) : old.graph !== graph;
    })
    .map(([id]) => id);
}

/** True after a node is moved or given a title, for example. */
export function soundsTheSame(before: GraphDocument, after: GraphDocument): boolean {
  return (
    !startsAnew(before, after) &&
    before.duration === after.duration &&
    before.fadeOut === after.fadeOut &&
    before.midi === after.midi &&
    before.snapshots === after.snapshots &&
    before.timeline === after.timeline &&
    before.links === after.links &&
    before.interface === after.interface &&
    Object.keys(before.nodes).length === Object.keys(after.nodes).length &&
    changedNodes(before, after).length === 0
  );
}
