import { inject, injectable } from 'inversify';
import { debounceTime, delay, interval, map, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { defineNode, defineService, port, provide } from '../index.ts';
import { exampleBank, exampleGrains } from '../ports/examples.ts';
import { contractChecks, runNode } from '../testing/index.ts';

const through = (declare, operator, fields = {}) =>
  defineNode({
    type: 'test.through',
    summary: 'Passes items on.',
    inputs: { in: declare('In.') },
    outputs: { out: declare('Out.') },
    create: ({ inputs }) => ({ out: inputs.in.pipe(operator) }),
    ...fields,
  });

async function faultsOf(definition) {
  const results = await Promise.allSettled(contractChecks(definition).map((check) => check.run()));
  return results.flatMap((result) => (result.status === 'rejected' ? [result.reason.message] : []));
}

describe('the contract', () => {
  it.each([
    [
      'not sorted by frequency',
      port.grains,
      (grain) => ({ ...grain, partials: grain.partials.toReversed() }),
    ],
    ['a grain whose "gain" is not a number', port.grains, (grain) => ({ ...grain, gain: undefined })],
    ['"partials" is not an array', port.grains, (grain) => ({ ...grain, partials: undefined })],
    ['undefined in place of a grain', port.grains, () => undefined],
    ['"membership" is not', port.bank, () => ({ grains: [{ partials: [{ frequency: 1, amplitude: 1 }] }] })],
    ['"velocity" is 127. Keep it at 1 or less', port.notes, (note) => ({ ...note, velocity: 127 })],
    ['all of one length', port.matrix, () => [[1, 2], [3]]],
    ['"values" is not', port.vector, (vector) => ({ ...vector, values: ['1'] })],
    ['width × height', port.cells, (grid) => ({ ...grid, width: 3 })],
    ['Change a copy', port.grains, (grain) => ((grain.partials[0].frequency *= 2), grain)],
    ['Change a copy', port.bank, (bank) => (bank.grains.pop(), bank)],
    ['Leave the arrays of "in" alone', port.cells, (grid) => ({ ...grid, cells: grid.cells.fill(9) })],
    ['Leave the arrays of "in" alone', port.signal, (block) => (block.channels[0].fill(0.5), block)],
  ])('says "%s", and nothing else', async (fault, declare, change) => {
    const faults = await faultsOf(through(declare, map(change)));
    expect(faults.length).toBeGreaterThan(0);
    for (const found of faults) expect(found).toContain(fault);
    expect(exampleBank.grains[0].partials[0].frequency).toBe(220);
  });
});

describe('a plain run', () => {
  it.each([
    ['delay', delay(100)],
    ['debounceTime', debounceTime(5)],
    ['interval', () => interval(10)],
  ])('refuses %s, and gives the timers back', async (_, operator) => {
    const before = globalThis.setInterval;
    await expect(runNode(through(port.grains, operator), { inputs: { in: exampleGrains } })).rejects.toThrow(
      /node "node": it uses an RxJS time operator.*delayEvents/,
    );
    expect(globalThis.setInterval).toBe(before);
  });

  it.each([
    ['"gain" is not a number', { gain: undefined }],
    ['"partials" is not an array', { partials: undefined }],
    ['runaway', { gain: NaN }],
  ])('tells a missing field from a runaway number: %s', async (fault, fields) => {
    const node = through(
      port.grains,
      map((grain) => ({ ...grain, ...fields })),
    );
    await expect(runNode(node, { inputs: { in: exampleGrains } })).rejects.toThrow(fault);
  });

  it('refuses a count of channels that is no function', () => {
    expect(() => through(port.signal, map(Object), { channels: 2 })).toThrow(
      '"channels" of the node "test.through" must be a function. Write channels: () => 2.',
    );
  });

  const Base = defineService('test.Base');
  @injectable()
  class Bare {
    constructor(readonly base: number) {}
  }
  @injectable()
  class Needy {
    constructor(@inject(Base) readonly base: number) {}
  }

  it.each([
    ['"Bare" has a constructor parameter with no @inject', Bare, [provide(Bare)]],
    [
      'nothing offers the service "test.Base", which "Needy" injects. Add its provide',
      Needy,
      [provide(Needy)],
    ],
    ['nothing offers the service "Needy". Add its provide', Needy, []],
  ])('says: %s', async (fault, service, services) => {
    const node = through(port.grains, () => of(), { services: { service } });
    const failure = await runNode(node, { inputs: { in: [] }, services }).catch((error) => error);
    expect(failure.node).toBe('node');
    expect(failure.message).toContain(fault);
  });
});
