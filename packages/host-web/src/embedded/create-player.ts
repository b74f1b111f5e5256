import { InputError } from '@grainloom/core';
import type { Graph } from '@grainloom/host/names';
import { PiecePlayer, type PlayerOptions } from '../player/piece-player.ts';
import type { Player } from '../player/player.ts';
import { connectWorklet, type Outlet } from '../speakers/connection.ts';
import { embeddedWorklet, startEmbeddedWorker } from './embedded-host.ts';

export interface NodePlayer extends Player {
  /** Its sound, in stereo and limited to full scale. Nothing is heard until you connect it. */
  readonly node: AudioNode;
}

/** Opens a graph to be played into a context, at that context's sample rate. */
export async function createPlayer(
  context: AudioContext,
  graph: Graph,
  options: PlayerOptions = {},
): Promise<NodePlayer> {
  if (!(context instanceof AudioContext))
    throw new InputError(
      'createPlayer needs an AudioContext first. For sound that is not heard at once, use render.',
    );
  const { sampleRate } = context;
  if ((options?.sampleRate ?? sampleRate) !== sampleRate)
    throw new InputError(
      `the context runs at ${sampleRate} Hz. Give "sampleRate" to new AudioContext instead.`,
    );
  const node = new GainNode(context);
  const outlet: Outlet = { connect: (_rate, listener) => connectWorklet(node, embeddedWorklet(), listener) };
  const player = await PiecePlayer.open({ outlet, worker: startEmbeddedWorker, scope: 'everything' }, graph, {
    ...options,
    sampleRate,
  });
  return Object.assign(player, { node });
}
