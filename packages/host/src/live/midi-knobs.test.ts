import { describeProblem, formatDocument, param, readDocument, toDocument } from '@grainloom/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createEngine } from '../engine.ts';
import { MidiKnobs } from './midi-knobs.ts';

const level = param.number({ help: 'Level.', default: 0, min: 0, max: 127 });

function desk(spec, knob, value) {
  const state = { value, sent: [] as unknown[], follows: true };
  const knobs = new MidiKnobs({ specsOf: () => [spec], currentValue: () => state.value }, (_name, next) => {
    state.sent.push(next);
    if (state.follows) state.value = next;
  });
  const send = (...bytes) => knobs.receive(bytes, { midi: { 'a.b': { controller: 74, ...knob } } });
  const turn = (...steps) => steps.forEach((step) => send(0xb0, 74, step));
  return Object.assign(state, { send, turn });
}

describe('a MIDI knob', () => {
  it('spreads a logarithmic range by equal ratios, either way round', () => {
    const rate = param.number({ help: 'Rate.', default: 1, min: 0, max: 1e5, scale: 'log' });
    const law = fc.property(fc.integer({ min: 0, max: 127 }), fc.boolean(), (step, isReversed) => {
      const range = isReversed ? [1000, 10] : [10, 1000];
      const knob = desk(rate, { range, pickUp: false }, 1);
      knob.turn(step);
      expect(knob.value / (range[0] * (range[1] / range[0]) ** (step / 127))).toBeCloseTo(1, 2);
    });
    fc.assert(law, { seed: 1 });
  });

  it('picks the value up as it passes, and lets go when something else moves it', () => {
    const knob = desk(level, {}, 60);
    knob.turn(10, 40, 70, 5);
    knob.value = 100;
    knob.turn(6, 50, 99);
    expect(knob.sent).toEqual([70, 5, 99]);
  });

  it('holds on while the value lags behind it', () => {
    const knob = Object.assign(desk(level, {}, 60), { follows: false });
    knob.turn(61, 80, 100);
    knob.value = 80;
    knob.turn(120);
    expect(knob.sent).toEqual([61, 80, 100, 120]);
  });

  it('shares its turn among the options of a choice, and switches a flag halfway', () => {
    const choice = desk({ kind: 'choice', options: ['a', 'b', 'c'] }, {}, 'b');
    choice.turn(0, 42, 43, 85, 86, 127);
    const flag = desk({ kind: 'flag' }, {}, false);
    flag.turn(63, 64, 0);
    expect([...choice.sent, ...flag.sent]).toEqual(['a', 'b', 'c', true, false]);
  });

  it('takes only its own controller and channel', () => {
    const { send } = desk(level, { channel: 3 }, 0);
    const taken = [
      send(0xb2, 74, 1),
      send(0xb1, 74, 1),
      send(0xb2, 75, 1),
      send(0x92, 74, 1),
      send(0xb2, 74),
    ];
    expect(taken).toEqual([true, false, false, false, false]);
  });
});

describe('the knobs of a graph', () => {
  const graph = (midi) => ({
    grainloom: 1,
    nodes: {
      tone: { type: 'signal.oscillator' },
      mix: { type: 'signal.mixer' },
      line: { type: 'signal.curve' },
    },
    midi,
  });
  const problemsOf = async (midi) => {
    const { problems } = await createEngine().plan(toDocument(graph(midi)), 'everything');
    return problems.filter(({ path }) => path?.[0] === 'midi').map(describeProblem);
  };

  it('are saved and read back', async () => {
    const midi = { 'tone.frequency': { controller: 74, channel: 2, range: [880, 110], pickUp: false } };
    expect(readDocument(formatDocument(toDocument(graph(midi)))).midi).toEqual(midi);
    expect(await problemsOf(midi)).toEqual([]);
  });

  it.each([
    [[], 'write "midi" as'],
    [{ 'tone.frequency': 74 }, 'write the knob of "tone.frequency"'],
    [{ 'tone.frequency': { controller: 123 } }, 'from 0 to 119'],
    [{ 'tone.frequency': { controller: 1, chanel: 1 } }, '"channel"'],
    [{ 'tone.frequency': { controller: 1, range: [5] } }, 'two different numbers'],
  ])('refuse the outline %j', (midi, message) => expect(() => toDocument(graph(midi))).toThrow(message));

  it.each([
    [{ 'tone.frequenzy': { controller: 1 } }, '"frequency"'],
    [{ 'tone.frequency': { controller: 1, range: [1, 1e9] } }, 'out of range'],
    [{ 'line.points': { controller: 1 } }, 'only a number, a choice or a flag'],
    [{ 'mix.inputs': { controller: 1 } }, 'the number of its ports'],
  ])('are checked against the nodes: %j', async (midi, message) =>
    expect(await problemsOf(midi)).toEqual([expect.stringContaining(message)]),
  );
});
