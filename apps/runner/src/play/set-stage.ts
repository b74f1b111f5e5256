import { provide } from '@grainloom/core';
import { SoundInput } from '@grainloom/host';
import type { LoadedPlugins } from '@grainloom/host-node';
import { LiveRun } from '@grainloom/host/live';
import { GraphCall } from '../commands/graph-call.ts';
import { inputChannelsOf, Microphone } from './microphone.ts';
import { Notices } from './notices.ts';
import type { Stage } from './performance.ts';
import { NO_DEVICE, type PlayOptions } from './play-options.ts';
import { Take } from './take.ts';

export interface PlayCall {
  readonly call: GraphCall;
  /** Starts the run and opens its recording. */
  setStage(): Promise<Stage>;
}

export function playCall(path: string, options: PlayOptions, plugins: LoadedPlugins): PlayCall {
  const offered = options.device === NO_DEVICE ? undefined : new Microphone();
  const services = offered ? [provide(SoundInput, () => offered)] : [];
  // A WAV's recipe may ask for scaling, which needs the whole sound first.
  const call = new GraphCall(path, { ...options, normalize: false, services }, plugins);
  async function setStage(): Promise<Stage> {
    const notices = new Notices(call);
    await call.graph.readInput();
    const live = await LiveRun.open(call.graph, { record: options.record !== undefined });
    const channelCount = inputChannelsOf(live.planned.plan);
    const mayListen = channelCount > 0 || options.watch;
    if (!mayListen && (options.input ?? options.inputDevice) !== undefined)
      notices.warn('the input is not used, since the graph has no signal.input. Add one, and link it.');
    const microphone = mayListen && call.graph.input === undefined ? offered : undefined;
    if (microphone && channelCount > 0) microphone.channelCount = channelCount;
    const take = options.record === undefined ? undefined : new Take(options.record, call, live, microphone);
    return { call, options, live, notices, microphone, take };
  }
  return { call, setStage };
}
