import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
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
const standIn = () => ({
  getPortCount: () => NAMES.length,
  getPortName: (index) => NAMES[index],
  on: vi.fn(),
  ignoreTypes: vi.fn(),
  openPort: vi.fn(),
  destroy: vi.fn(),
});

it('opens the MIDI input that a part of a name stands for', () => {
  const [port, hear] = [standIn(), vi.fn()];
  const close = openMidiInput('kontrol', hear, port);
  port.on.mock.calls[0][1](0.01, [0x90, 60, 100]);
  close();
  expect([port.openPort, hear, port.destroy].map(({ mock }) => mock.calls)).toEqual([
    [[1]],
    [[[0x90, 60, 100]]],
    [[]],
  ]);
  expect(listMidiInputs(standIn())).toEqual(NAMES);
});

it.each([
  ['nano', 'could be any of "nanoKONTROL2", "nanoKEY2"'],
  ['moog', 'Choose one of "Keystation 49"'],
])('refuses the MIDI input %s', (name, message) => {
  const port = standIn();
  expect(() => openMidiInput(name, () => {}, port)).toThrow(message);
  expect(port.destroy).toHaveBeenCalled();
});
