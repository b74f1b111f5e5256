import { toDocument } from '@grainloom/core';
import { OpenGraph } from '@grainloom/host';
import { LiveRun } from '@grainloom/host/live';
import fc from 'fast-check';
import { toBuffer } from 'osc-min';
import { expect, it, onTestFinished, vi } from 'vitest';
import { OscInbox } from './osc-inbox.ts';
import { PIECE } from './piece.test-support.ts';

function packet(content) {
  const view = toBuffer(content);
  return Buffer.from(view.buffer, view.byteOffset, view.byteLength);
}
const message = (address, ...args) => ({ address, args });
const bundle = (timetag, ...elements) => ({ timetag, elements });
const AT_ONCE = [0, 1];

async function listener() {
  const nodes = { ...PIECE.nodes, tuning: { type: 'signal.quantize' } };
  const document = toDocument({
    ...PIECE,
    nodes,
    links: [...PIECE.links, 'tone.out -> tuning.in'],
    timeline: [],
  });
  const engine = new OpenGraph({ document }).engine;
  const live = new LiveRun(
    engine,
    { document, plan: await engine.plan(document, 'everything') },
    { record: true },
  );
  const warnings: string[] = [];
  const inbox = new OscInbox(live, (text) => warnings.push(text));
  async function send(...packets) {
    for (const each of packets) inbox.add(each instanceof Buffer ? each : packet(each));
    inbox.work(Infinity);
    await new Promise((resolve) => process.nextTick(() => setImmediate(resolve)));
    live.step();
  }
  const played = () =>
    live
      .recording()
      .timeline.slice(0, -1)
      .map(({ at: _at, live: _live, ...entry }) => entry);
  return { live, inbox, warnings, send, played };
}

it.each([
  [message('/set/level/gain', 0.1), { set: { 'level.gain': 0.1 } }],
  [
    message('/set/tone/frequency', { type: 'integer', value: 330 }, 2),
    { set: { 'tone.frequency': 330 }, over: 2 },
  ],
  [message('/set/synth/window', 'expodec'), { set: { 'synth.window': 'expodec' } }],
  [message('/set/tuning/degrees', [0, 7]), { set: { 'tuning.degrees': [0, 7] } }],
  [message('/set/tuning/degrees', '[0, 5]'), { set: { 'tuning.degrees': [0, 5] } }],
  [message('/snapshot', 'high', 0.5), { snapshot: 'high', over: 0.5 }],
  [bundle(AT_ONCE, bundle(AT_ONCE, message('/note', 60, 0.8))), { key: 60, velocity: 0.8 }],
])('follows %j', async (content, entry) => {
  const { send, played, warnings } = await listener();
  await send(content);
  expect([played(), warnings]).toEqual([[entry], []]);
});

it.each([
  [message('/volume', 1), 'Send /set/NODE/PARAM'],
  [message('/set/tone/frequenzy', 1), '"frequency"'],
  [message('/set/level/gain', NaN), 'not a number'],
  [message('/set/level/gain', 1, -1), 'out of range'],
  [message('/set/level/gain'), 'it has 0 arguments'],
  [message('/set/tuning/file', 'scale.scl'), 'never sets a file'],
  [message('/snapshot', 'constructor'), 'there is no snapshot'],
  [message('/note', 60, 100), 'from 0 to 1'],
  [bundle([0xffff_ffff, 0], message('/note', 60, 1)), "the sender's clock"],
  [Buffer.from('hello'), 'speaks OSC'],
])('refuses %j, and says why', async (content, reason) => {
  const { send, played, warnings } = await listener();
  await send(content);
  expect([played(), warnings]).toEqual([[], [expect.stringContaining(reason)]]);
});

it('keeps a bundle until its time', async () => {
  const { send, played } = await listener();
  const now = vi.spyOn(Date, 'now').mockReturnValue(1.7e12);
  onTestFinished(() => now.mockRestore());
  await send(...[2, 1, 0].map((key) => bundle(new Date(1.7e12 + 1000 * key), message('/note', key, 1))));
  expect(played().map(({ key }) => key)).toEqual([0]);
  now.mockReturnValue(1.7e12 + 2000);
  await send();
  expect(played().map(({ key }) => key)).toEqual([0, 1, 2]);
});

it('does only the work that it has time for in a flood, and ends on the last value', async () => {
  const { live, inbox, send, played, warnings } = await listener();
  for (let count = 1; count <= 2100; count++) inbox.add(packet(message('/set/tone/frequency', count)));
  inbox.work(0);
  live.step();
  await send();
  expect(played()).toEqual([101, 2100].map((value) => ({ set: { 'tone.frequency': value } })));
  expect(warnings[0]).toContain('some are dropped');
});

it('answers an altered packet with a clear warning or nothing, and plays on', async () => {
  const { live, send, warnings } = await listener();
  const whole = [
    message('/set/tone/frequency', 330, 0.5),
    message('/set/tuning/degrees', [0, [7]], { type: 'double', value: 1 }),
    message('/snapshot', 'high', new Uint8Array(5)),
    bundle(AT_ONCE, message('/note', 60, 0.5), bundle(AT_ONCE, message('/set/synth/window', 'hann', true))),
  ].map(packet);
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\0\0,/[]ifsbhdcmrtNI'), 255));
  const change = fc.tuple(fc.nat(200), fc.nat(4), fc.array(byte, { maxLength: 4 }));
  const law = fc.asyncProperty(
    fc.constantFrom(...whole),
    fc.array(change, { minLength: 1, maxLength: 3 }),
    fc.option(fc.nat(100), { freq: 2 }),
    async (original, changes, length) => {
      const bytes = [...original];
      for (const [at, count, added] of changes)
        bytes.splice(at % original.length, count % 2 ? count : added.length, ...added);
      await send(Buffer.from(bytes.slice(0, length ?? undefined)));
      for (const text of warnings.splice(0)) {
        expect(text).toMatch(/^OSC(: a packet cannot be read| ".*" is ignored): .+[.?]$/s);
        expect(text).not.toMatch(/undefined|\[object|DataView|is not a function|Cannot read/);
      }
      expect(live.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(live.output.channels[0].every(Number.isFinite)).toBe(true);
    },
  );
  await fc.assert(law, { seed: 1, numRuns: 1000 });
});
