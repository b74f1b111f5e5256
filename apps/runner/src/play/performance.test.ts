import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineNode, definePlugin, fillBlocks, port } from '@grainloom/core';
import { readSound } from '@grainloom/formats';
import { GraphOnDisk, NO_PLUGINS, openDestination } from '@grainloom/host-node';
import fc from 'fast-check';
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import * as print from '../terminal/print.ts';
import { midiPlayer } from './midi-player.ts';
import { obey } from './osc-commands.ts';
import { Performance } from './performance.ts';
import { PIECE } from './piece.test-support.ts';
import { playCall } from './set-stage.ts';
import { statusLine } from './status-line.ts';

const RATE = PIECE.sampleRate;
let said: string[];

beforeEach(() => {
  said = [];
  const spies = [
    vi.spyOn(print, 'printMessage').mockImplementation((...lines) => void said.push(...lines)),
    vi.spyOn(print, 'printWarning').mockImplementation((message) => void said.push(message)),
    vi.spyOn(print, 'printResult').mockImplementation((...lines) => void said.push(...lines)),
    vi
      .spyOn(print, 'printProblems')
      .mockImplementation((problems) => void said.push(...problems.map((each) => JSON.stringify(each)))),
  ];
  return () => spies.forEach((spy) => spy.mockRestore());
});

const withNode = (graph, id, node) => ({
  ...graph,
  nodes: { ...graph.nodes, [id]: node },
  links: [...graph.links, `${id}.out -> out.in`],
});
const WITH_MICROPHONE = withNode(PIECE, 'room', { type: 'signal.input' });

/** All of `play` but its timer and its device. The test moves the clock, and the microphone gives noise. */
async function start(graph, options = {}, plugins = NO_PLUGINS) {
  const folder = mkdtempSync(join(tmpdir(), 'grainloom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, record] = [join(folder, 'piece.json'), join(folder, 'take.wav')];
  writeFileSync(path, JSON.stringify(graph));
  const stage = await playCall(path, { record, watch: true, latency: 20, ...options }, plugins).setStage();
  const heard: number[] = [];
  let [taken, hear] = [0, (_sound) => {}];
  const device = {
    channelCount: 2,
    dropouts: 0,
    get queuedSeconds() {
      return (heard.length - taken) / RATE;
    },
    write: ([left]) => heard.push(...left),
    listen: async (_name, _count, listener) => void (hear = listener),
  };
  await stage.live.seek(options.from ?? 0);
  const show = new Performance(stage, device);
  await show.listen();
  show.feed.start();
  const noise = (side) =>
    Float32Array.from({ length: 100 }, (_, at) => Math.sin((taken + at + side) ** 2) / 8);
  return {
    ...stage,
    show,
    device,
    heard,
    folder,
    wait(seconds) {
      for (const end = taken + seconds * RATE; taken < end; taken += 100) {
        hear([noise(0), noise(1)]);
        show.feed.fill();
      }
      show.report();
    },
    save(content) {
      writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
      return show.followFile();
    },
    async finish() {
      await stage.take.finish();
      const recorded = new GraphOnDisk(record, { plugins: plugins.all });
      const again = openDestination(join(folder, 'again.wav'), [], '-o', false);
      await recorded.writeWav(await recorded.start(), again, {});
      again.keep();
      const sounds = [record, again.name].map((name) => readSound(readFileSync(name), () => {}));
      const [take, replay] = (await Promise.all(sounds)).map(({ channels }) => channels);
      expect(replay.map((side) => side.length)).toEqual(take.map((side) => side.length));
      expect(replay.map((side, at) => side.findIndex((sample, frame) => sample !== take[at][frame]))).toEqual(
        take.map(() => -1),
      );
      return take;
    },
  };
}

const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);

it('records any performance so that it renders again to the same samples', async () => {
  const seconds = fc.constantFrom([], [0.05], [0.4]);
  const osc = (address, value) =>
    fc.tuple(value, seconds).map(([first, rest]) => ({ osc: { address, values: [first, ...rest] } }));
  const retyped = (params) => ({
    ...PIECE,
    nodes: { ...PIECE.nodes, tone: { type: 'signal.oscillator', params } },
  });
  const action = fc.oneof(
    osc('/set/tone/frequency', fc.integer({ min: 50, max: 2000 })),
    osc('/set/chain/rate', fc.integer({ min: 5, max: 400 })),
    osc('/set/synth/window', fc.constantFrom('hann', 'gaussian')),
    osc('/snapshot', fc.constant('high')),
    fc.record({ midi: fc.tuple(fc.constantFrom(0x90, 0x80), fc.integer({ min: 58, max: 62 }), fc.nat(127)) }),
    fc.record({ midi: fc.tuple(fc.constant(0xb0), fc.constantFrom(7, 64), fc.nat(127)) }),
    fc.record({
      save: fc.constantFrom(
        PIECE,
        WITH_MICROPHONE,
        retyped({ frequency: 99 }),
        retyped({ frequency: 'x' }),
        { ...PIECE, seed: 4 },
        '{',
      ),
    }),
  );
  const law = fc.asyncProperty(
    fc.constantFrom(PIECE, WITH_MICROPHONE),
    fc.record({ format: fc.constantFrom('pcm16', 'pcm24', 'float32'), from: fc.constantFrom(0, 0.1001) }),
    fc.array(fc.tuple(fc.constantFrom(0, 0.02, 0.15), action), { minLength: 8, maxLength: 20 }),
    async (graph, options, actions) => {
      const played = await start(graph, options);
      const midi = midiPlayer(played.live, expect.unreachable);
      for (const [pause, next] of actions) {
        played.wait(pause);
        if (next.osc) await obey(played.live, next.osc);
        else if (next.midi) midi.hear(next.midi);
        else await played.save(next.save);
      }
      played.wait(0.4);
      expect(peakOf((await played.finish())[0])).toBeGreaterThan(0.1);
    },
  );
  await fc.assert(law, { seed: 1, numRuns: 12 });
});

it("keeps the microphone's sound beside the recording, if a node heard it", async () => {
  const [deaf, listening] = [
    await start(PIECE),
    await start(withNode({ ...PIECE, links: PIECE.links.slice(2) }, 'room', { type: 'signal.input' })),
  ];
  for (const each of [deaf, listening]) each.wait(0.6);
  await deaf.finish();
  expect(peakOf((await listening.finish())[0])).toBeGreaterThan(0.08);
  expect(readdirSync(deaf.folder).sort()).toEqual(['again.wav', 'piece.json', 'take.wav']);
  expect(readdirSync(listening.folder).sort()).toEqual([
    'again.wav',
    'piece.json',
    'take.input.wav',
    'take.wav',
  ]);
});

it('limits the speakers and not the recording, and plays to the end of the duration', async () => {
  const played = await start({ ...PIECE, duration: 0.5 }, { format: 'float32', set: { 'level.gain': 3 } });
  played.wait(0.6);
  const [take] = await played.finish();
  expect([played.show.feed.isDone, take.length]).toEqual([true, 0.5 * RATE]);
  expect(peakOf(take)).toBeGreaterThan(2.5);
  expect(peakOf(played.heard)).toBeCloseTo(0.98, 2);
  expect(played.heard.findLastIndex((sample) => sample !== 0)).toBe(0.5 * RATE + 0.005 * RATE - 1);
});

it('plays on through a broken save and a failing node, and names each once', async () => {
  const failing = defineNode({
    type: 'test.failing',
    summary: 'Throws.',
    outputs: { out: port.signal('Nothing.') },
    create: ({ ticks }) => ({ out: fillBlocks(ticks, 1, () => expect.unreachable('a fuse blew')) }),
  });
  const plugins = { ...NO_PLUGINS, all: [definePlugin({ name: 'test', nodes: [failing] })] };
  const played = await start(PIECE, {}, plugins);
  await played.save('{ "grainloom": 1,\n"nodes": { "tone": {} } }');
  await played.save({ ...PIECE, sampleRate: 44_100 });
  await played.save(withNode(PIECE, 'fuse', { type: 'test.failing' }));
  played.wait(0.7);
  played.wait(0.3);
  expect(said.join('\n')).toMatch(
    /no type.*"line":2.*\n.*plays on.*\n.*sample rate.*\n.*plays on.*\nFollowing.*\n.*a fuse blew.*$/,
  );
  expect(peakOf(played.heard.slice(-400))).toBeGreaterThan(0.15);
  await played.finish();
});

it('lengthens its queue after a dropout, and fades out when it is stopped', async () => {
  const played = await start(PIECE);
  played.device.dropouts++;
  played.wait(0.4);
  expect(played.device.queuedSeconds).toBeGreaterThan(0.035 - 100 / RATE);
  played.show.feed.fadeOut();
  played.wait(0.1);
  const steps = played.heard.map((sample, at) => sample - (played.heard[at + 1] ?? 0));
  expect(played.show.feed.isDone).toBe(true);
  expect(peakOf(steps)).toBeLessThan((0.25 * 2 * Math.PI * 220) / RATE + 0.005);
  await played.finish();
});

it('releases the keys and the pedal of a MIDI device that is unplugged', async () => {
  const played = await start(PIECE, { set: { 'level.gain': 0 } });
  const midi = midiPlayer(played.live, played.notices.warn);
  midi.hear([0xb0, 64, 127]);
  midi.hear([0x90, 60, 100]);
  played.wait(0.5);
  expect(peakOf(played.heard.slice(-400))).toBeGreaterThan(0.005);
  midi.onUnplugged('Keys');
  played.wait(0.5);
  expect(peakOf(played.heard.slice(-400))).toBe(0);
  expect(said).toEqual([expect.stringContaining('is gone')]);
  await played.finish();
});

it('shows the time, the level, the load and the dropouts', () => {
  expect(statusLine(3725.26, { peak: 0.1, load: 0.07 }, 1)).toBe(
    '1:02:05.2  [================        ] -20 dB  load  7%  1 dropout',
  );
  expect(statusLine(0, { peak: 0, load: 0.5 }, 0)).toMatch(/^0:00.0 +\[ +\] silent +load 50% +0 dropouts$/);
});
