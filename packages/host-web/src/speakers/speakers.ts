import type { Progress, SpeakerLine } from './messages.ts';

/** The device is let go this long after the last sound. */
const IDLE_MILLISECONDS = 5000;

export interface Connection extends SpeakerLine {
  /** Fades the sound out. */
  stop(): void;
}

interface Device {
  readonly context: AudioContext;
  readonly loaded: Promise<void>;
  connections: number;
  idleTimer?: ReturnType<typeof setTimeout>;
}

/** The sound device, opened at the graph's own sample rate. */
export class Speakers {
  #device: Device | undefined;

  /** The time that `onProgress` gets is the one that is heard, which is behind the worklet's. */
  async connect(sampleRate: number, onProgress: (progress: Progress) => void): Promise<Connection> {
    const device = this.#open(sampleRate);
    const { context } = device;
    device.connections++;
    clearTimeout(device.idleTimer);
    await device.loaded.catch((error: unknown) => {
      this.#close(device);
      throw error;
    });
    void context.resume();

    const node = new AudioWorkletNode(context, 'speakers', { numberOfInputs: 0, outputChannelCount: [2] });
    const { port1: port, port2: workletPort } = new MessageChannel();
    node.port.postMessage(workletPort, [workletPort]);
    node.port.addEventListener('message', ({ data }: MessageEvent<Progress>) => {
      const ahead = Math.max(data.contextTime - (context.getOutputTimestamp().contextTime ?? Infinity), 0);
      onProgress(data.isFinished ? data : { ...data, time: Math.max(data.time - ahead, 0) });
      if (!data.isFinished) return;
      node.disconnect();
      node.port.close();
      if (--device.connections === 0)
        device.idleTimer = setTimeout(() => this.#close(device), IDLE_MILLISECONDS);
    });
    node.port.start();
    node.connect(context.destination);
    return { port, deviceSeconds: context.baseLatency, stop: () => node.port.postMessage('stop') };
  }

  #open(sampleRate: number): Device {
    if (this.#device?.context.sampleRate === sampleRate) return this.#device;
    if (!isSecureContext) throw new Error('browsers play it only from an https address or from localhost.');
    const context = new AudioContext({ sampleRate, latencyHint: 'interactive' });
    this.#device = { context, loaded: context.audioWorklet.addModule('speakers.worklet.js'), connections: 0 };
    return this.#device;
  }

  #close(device: Device): void {
    if (this.#device === device) this.#device = undefined;
    if (device.context.state !== 'closed') void device.context.close();
  }
}
