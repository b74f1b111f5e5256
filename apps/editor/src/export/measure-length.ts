import { EndlessError, LIMITS, renderBlocks, type GraphDocument } from '@grainloom/core';
import { OpenGraph, type OpenOptions } from '@grainloom/host';
import type { MeasuredLength } from './messages.ts';

/** Runs the piece to its end at the lowest sample rate, which is much quicker and hardly moves that end. */
export async function measureLength(document: GraphDocument, options: OpenOptions): Promise<MeasuredLength> {
  const sampleRate = LIMITS.minSampleRate;
  try {
    let frames = 0;
    for (const block of renderBlocks(await new OpenGraph({ document }, { ...options, sampleRate }).start()))
      frames += block.frames;
    return { kind: 'length', seconds: frames / sampleRate };
  } catch (error) {
    // Any other fault is for the export itself to find and explain.
    return { kind: 'length', endlessNodes: error instanceof EndlessError ? error.nodes : undefined };
  }
}
