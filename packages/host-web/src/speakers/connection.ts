import { PROCESSOR_NAME, type Order, type Progress, type SpeakerLine } from './messages.ts';
import { openMicrophone } from './microphone.ts';

const BEAT_MILLISECONDS = 250;
/** Timer ticks are counted rather than time, so that a computer that has slept does not look broken. */
const PATIENCE_BEATS = 12;

/** Why a device is not sounding. */
export type DeviceFault = 'not started' | 'interrupted';

export interface ConnectionListener {
  /** The time is the one that is heard, which is behind the worklet's. */
  onProgress(progress: Progress): void;
  /** With no fault, the device sounds again. */
  onDevice(fault: DeviceFault | undefined): void;
}

export interface Connection extends SpeakerLine {
  /** Each fades the sound out or in. After `stop` the connection is over. */
  order(order: Order): void;
  /** Asks for the microphone, and sends it to the worker. Returns what lets it go. */
  listen(warn: (message: string) => void): () => void;
}

/** Where the sound of a take goes. */
export interface Outlet {
  connect(sampleRate: number, listener: ConnectionListener): Promise<Connection>;
}

const worklets = new WeakMap<BaseAudioContext, Promise<void>>();

function loadWorklet(context: AudioContext, url: string): Promise<void> {
  if (!isSecureContext) throw new Error('browsers play it only from an https address or from localhost.');
  if (context.state === 'closed') throw new Error('its AudioContext is closed. Make a new one.');
  const loaded = worklets.get(context) ?? context.audioWorklet.addModule(url);
  worklets.set(context, loaded);
  loaded.catch(() => worklets.delete(context));
  return loaded;
}

/** A device that is unplugged may still call itself running, so its clock is watched too. Returns what ends the watch. */
function watchDevice(context: AudioContext, onDevice: ConnectionListener['onDevice']): () => void {
  let [time, stillBeats, hasRun] = [context.currentTime, 0, false];
  let fault: DeviceFault | undefined;
  const timer = setInterval(() => {
    const isRunning = context.state === 'running';
    const hasMoved = context.currentTime > time;
    time = context.currentTime;
    hasRun ||= hasMoved;
    stillBeats = hasMoved && isRunning ? 0 : stillBeats + 1;
    const isSilent = stillBeats >= PATIENCE_BEATS || (hasRun && !isRunning);
    const next = stillBeats === 0 ? undefined : isSilent ? (hasRun ? 'interrupted' : 'not started') : fault;
    if (next !== fault) onDevice((fault = next));
  }, BEAT_MILLISECONDS);
  return () => clearInterval(timer);
}

/** Makes a worklet that plays one take into the node. Call it within a click, which lets the device start. */
export async function connectWorklet(
  destination: AudioNode,
  workletUrl: string,
  listener: ConnectionListener,
): Promise<Connection> {
  const context = destination.context as AudioContext;
  const loaded = loadWorklet(context, workletUrl);
  // The watch reports a device that refuses. It starts first, since some browsers load no worklet without one.
  context.resume().catch(() => undefined);
  const endWatch = watchDevice(context, (fault) => listener.onDevice(fault));
  await loaded.catch((error: unknown) => {
    endWatch();
    throw error;
  });

  const node = new AudioWorkletNode(context, PROCESSOR_NAME, { outputChannelCount: [2] });
  const { port1: port, port2: workletPort } = new MessageChannel();
  // getOutputTimestamp() and outputLatency would be closer, but ask the device, and Firefox can freeze in that.
  const deviceSeconds = context.baseLatency;
  node.port.postMessage(workletPort, [workletPort]);
  node.port.addEventListener('message', ({ data }: MessageEvent<Progress>) => {
    listener.onProgress(data.isFinished ? data : { ...data, time: Math.max(data.time - deviceSeconds, 0) });
    if (!data.isFinished) return;
    endWatch();
    node.disconnect();
    node.port.close();
  });
  node.port.start();
  node.connect(destination);
  return {
    port,
    deviceSeconds,
    listen: (warn) => openMicrophone(node, warn),
    order(order) {
      if (order === 'stop') endWatch();
      node.port.postMessage(order);
    },
  };
}
