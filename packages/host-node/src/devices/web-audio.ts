import { requireOptional } from './optional-package.ts';

// What is used of node-web-audio-api. Its own types need the DOM's, and it may not be installed.

interface AudioBuffer {
  readonly length: number;
  copyToChannel(samples: Float32Array, channel: number): void;
  copyFromChannel(samples: Float32Array, channel: number): void;
}

interface AudioNode {
  channelCount: number;
  channelInterpretation: 'speakers' | 'discrete';
  connect(target: AudioNode): void;
}

export interface AudioContext {
  readonly sampleRate: number;
  readonly currentTime: number;
  readonly destination: AudioNode & { readonly maxChannelCount: number };
  createBuffer(channelCount: number, frames: number, sampleRate: number): AudioBuffer;
  createBufferSource(): AudioNode & { buffer: AudioBuffer; start(time: number): void };
  createMediaStreamSource(stream: unknown): AudioNode;
  createScriptProcessor(
    frames: number,
    inputs: number,
    outputs: number,
  ): AudioNode & { onaudioprocess: (event: { inputBuffer: AudioBuffer }) => void };
  close(): Promise<void>;
}

export interface DeviceInfo {
  readonly deviceId: string;
  readonly label: string;
  readonly kind: 'audioinput' | 'audiooutput';
}

interface WebAudio {
  readonly AudioContext: new (options: {
    sampleRate: number;
    sinkId?: string;
    latencyHint: number;
  }) => AudioContext;
  readonly mediaDevices: {
    enumerateDevices(): Promise<DeviceInfo[]>;
    getUserMedia(wish: {
      audio: { deviceId?: string; sampleRate: number; channelCount?: number };
    }): Promise<unknown>;
  };
}

export const webAudio = (): WebAudio => requireOptional('node-web-audio-api', 'a sound device');

export async function devicesOf(kind: DeviceInfo['kind']): Promise<DeviceInfo[]> {
  // Under JACK, the package lists its input among the outputs too, and the other way round.
  const misplaced = kind === 'audioinput' ? 'cpal_client_out' : 'cpal_client_in';
  const devices = await webAudio().mediaDevices.enumerateDevices();
  return devices.filter((device) => device.kind === kind && device.label !== misplaced);
}
