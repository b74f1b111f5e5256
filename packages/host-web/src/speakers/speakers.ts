import { connectWorklet, type Connection, type ConnectionListener, type Outlet } from './connection.ts';

/** The device is let go this long after the last sound. */
const IDLE_MILLISECONDS = 5000;

interface Device {
  readonly context: AudioContext;
  readonly users: Set<ConnectionListener>;
  /** It has failed to sound, so the next take asks the browser for another. */
  isSuspect?: boolean;
  idleTimer?: ReturnType<typeof setTimeout>;
}

/** The sound device, opened at each graph's own sample rate. Any number of players can share it. */
export class Speakers implements Outlet {
  readonly #devices = new Map<number, Device>();

  constructor(private readonly workletUrl = 'speakers.worklet.js') {}

  async connect(sampleRate: number, listener: ConnectionListener): Promise<Connection> {
    const device = this.#open(sampleRate);
    device.users.add(listener);
    clearTimeout(device.idleTimer);
    const leave = (): void => {
      if (!device.users.delete(listener) || device.users.size > 0) return;
      device.idleTimer = setTimeout(() => this.#close(sampleRate, device), IDLE_MILLISECONDS);
    };
    const connection = await connectWorklet(device.context.destination, this.workletUrl, {
      onProgress: (progress) => listener.onProgress(progress),
      onDevice: (fault) => {
        device.isSuspect = fault !== undefined;
        listener.onDevice(fault);
      },
    }).catch((error: unknown) => {
      leave();
      throw error;
    });
    return {
      ...connection,
      order(order) {
        connection.order(order);
        if (order === 'stop') leave();
      },
    };
  }

  #open(sampleRate: number): Device {
    const known = this.#devices.get(sampleRate);
    if (known && !known.isSuspect && known.context.state !== 'closed') return known;
    const context = new AudioContext({ sampleRate, latencyHint: 'interactive' });
    const device: Device = { context, users: new Set() };
    this.#devices.set(sampleRate, device);
    return device;
  }

  #close(sampleRate: number, device: Device): void {
    if (this.#devices.get(sampleRate) === device) this.#devices.delete(sampleRate);
    if (device.context.state !== 'closed') void device.context.close();
  }
}
