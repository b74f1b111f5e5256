import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { listMidiInputs, openMidiInput } from './midi-input.ts';
import { rateConverter } from './rate-converter.ts';
import { Schedule } from './sound-device.ts';

it('lays pieces end to end, and starts anew after one that is late', () => {
  const schedule = new Schedule(10);
  const starts = [1000, 1050, 1210, 1311, 1311].map((now) => schedule.add(100, now));
  expect(starts).toEqual([1010, 1110, 1210, 1321, 1421]);
  expect([schedule.dropouts, schedule.takenBy(1321)]).toEqual([1, 300]);
});

it.each([
  [44_100, 48_000],
  [96_000, 44_100],
  [8000, 48_000],
])('converts a sine from %i to %i Hz, however it is cut up', (from, to) => {
  const sine = (frame, rate) => Math.sin((2 * Math.PI * 1000 * frame) / rate);
  const law = fc.property(fc.array(fc.integer({ min: 1, max: 900 }), { maxLength: 8 }), (lengths) => {
    const convert = rateConverter(from, to);
    let given = 0;
    const output = [...lengths, 2000, 1000].flatMap((length) => [
      ...convert([Float32Array.from({ length }, () => sine(given++, from))])[0],
    ]);
    expect((given * to) / from - output.length).toBeLessThan(128 + 81 * Math.max(to / from, 1));
    const errors = output.map((sample, frame) => Math.abs(sample - sine(frame, to))).slice(500);
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  });
  fc.assert(law, { seed: 1, numRuns: 4 });
});

const NAMES = ['Keystation 49', 'nanoKONTROL2', 'nanoKEY2'];

/** Stands in for the system's MIDI. A test plugs devices in and out by changing `names`. */
function midiSystem(names = NAMES) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const system = {
    names,
    isBusy: false,
    ports: new Set<{ device?: string; hear? }>(),
    events: [],
    listener: {
      hear: (bytes) => system.events.push(bytes),
      onUnplugged: (name) => system.events.push(`lost ${name}`),
      onPluggedIn: (name) => system.events.push(`found ${name}`),
    },
    create() {
      const port = {
        getPortCount: () => system.names.length,
        getPortName: (index) => system.names[index],
        on: (_event, hear) => (port.hear = hear),
        ignoreTypes: () => {},
        openPort(index) {
          if (system.isBusy) throw new Error('busy');
          port.device = system.names[index];
        },
        destroy: () => void system.ports.delete(port),
      };
      system.ports.add(port);
      return port;
    },
    send(name, bytes) {
      for (const port of system.ports) if (port.device === name) port.hear(0, bytes);
    },
    open: (name) => openMidiInput(name, system.listener, () => system.create()),
  };
  return system;
}

it('opens the MIDI input that a part of a name stands for', () => {
  const system = midiSystem();
  const close = system.open('kontrol');
  NAMES.forEach((name, index) => system.send(name, [0x90, index, 100]));
  close();
  expect(listMidiInputs(system.create())).toEqual(NAMES);
  expect([system.events, system.ports.size, vi.getTimerCount()]).toEqual([[[0x90, 1, 100]], 0, 0]);
});

it.each([
  ['nano', 'could be any of "nanoKONTROL2", "nanoKEY2"'],
  ['moog', 'Choose one of "Keystation 49"'],
])('refuses the MIDI input %s', (name, message) => {
  const system = midiSystem();
  expect(() => system.open(name)).toThrow(message);
  expect(system.ports.size).toBe(0);
});

it.each(['Keys 24:0', 'Keys 32:0'])(
  'hears a device again that comes back as %s, and never its twin',
  (name) => {
    const system = midiSystem(['Keys 24:0', 'Keys 28:0']);
    const close = system.open('Keys 24:0');
    for (const change of [
      { names: ['Keys 28:0'] },
      { names: ['Keys 28:0', name], isBusy: true },
      { isBusy: false },
    ]) {
      Object.assign(system, change);
      vi.advanceTimersByTime(2000);
      system.names.forEach((each, index) => system.send(each, [0x90, index, 100]));
    }
    close();
    expect([system.events, system.ports.size]).toEqual([
      ['lost Keys 24:0', `found ${name}`, [0x90, 1, 100]],
      0,
    ]);
  },
);
