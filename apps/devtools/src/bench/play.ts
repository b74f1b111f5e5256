import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { followMessages, hasJack, PLAY_PORTS, startJack, type JackServer } from '../jack.ts';
import { DIST, inCheckout } from '../paths.ts';
import { GRAPHS } from './memory.ts';
import { megabytesIn, printingPeak } from './peak-memory.ts';
import { median, run } from './timing.ts';

const RATE = 48_000;
const PERIOD_FRAMES = 256;
const CLI = join(DIST, 'cli.js');
const WAV_HEADER_BYTES = 44;

/** BENCH_SHARE=0.1 runs a tenth of each. */
const shortened = (amount: number): number => Math.ceil(amount * Number(process.env.BENCH_SHARE ?? 1));

async function onJack(periodFrames: number, measure: (jack: JackServer) => Promise<string>): Promise<string> {
  if (!hasJack()) return 'skipped, since it needs jackd2 and liblo-tools';
  const jack = await startJack(RATE, periodFrames);
  return measure(jack).finally(() => jack.stop());
}

/** Sets the offset of the node "level" to 0 or 1. */
const levelPacket = (value: number): Buffer =>
  Buffer.concat([Buffer.from('/set/level/offset\0\0\0,i\0\0'), Buffer.from([0, 0, 0, value])]);

/**
 * From sending a message to its first sample at JACK's port. The moment of sending is read from the length of
 * jack_rec's file, so the figure includes JACK's own period, and up to one more.
 */
export function benchOscLatency(folder: string): Promise<string> {
  const [graph, wav] = [join(folder, 'level.json'), join(folder, 'level.wav')];
  const nodes = {
    level: { type: 'signal.oscillator', params: { amplitude: 0 } },
    out: { type: 'signal.output' },
  };
  writeFileSync(graph, JSON.stringify({ grainloom: 1, nodes, links: ['level.out -> out.in'] }));
  return onJack(PERIOD_FRAMES, async (jack) => {
    const player = jack.start(process.execPath, CLI, 'play', graph, '--osc', '0');
    const messages = followMessages(player);
    const [, port] = await messages.until(/OSC on .*:(\d+)\n/);
    const count = shortened(50);
    const recorder = jack.start(
      'jack_rec',
      '-f',
      wav,
      '-d',
      String(Math.ceil(0.5 * count + 2)),
      PLAY_PORTS.output,
    );
    const recorded = once(recorder, 'exit');
    while (!statSync(wav, { throwIfNoEntry: false })?.size) await setTimeout(50);
    await setTimeout(500);
    const socket = createSocket('udp4');
    const sentAt: number[] = [];
    for (let turn = 0; turn < count; turn++) {
      sentAt.push((statSync(wav).size - WAV_HEADER_BYTES) >> 1);
      for (const value of [1, 0]) {
        socket.send(levelPacket(value), Number(port), '127.0.0.1');
        await setTimeout(170 + (turn % 11));
      }
    }
    socket.close();
    await recorded;
    player.kill('SIGINT');
    const [dropouts] = await messages.until(/\d+ dropouts?/);
    const samples = new Int16Array(Uint8Array.from(readFileSync(wav).subarray(WAV_HEADER_BYTES)).buffer);
    const delays = sentAt.map(
      (frame) => (1000 * samples.subarray(frame).findIndex((each) => each > 0)) / RATE,
    );
    if (delays.some((delay) => delay <= 0)) return `no figure, since the machine was too busy (${dropouts})`;
    const period = ((1000 * PERIOD_FRAMES) / RATE).toFixed(1);
    const [least, middle, most] = [Math.min(...delays), median(delays), Math.max(...delays)].map((each) =>
      each.toFixed(1),
    );
    return `${least} to ${most} ms, median ${middle}, with JACK's period of ${period} ms; ${dropouts}`;
  });
}

/** Ten minutes of a piece on JACK, started again whenever it ends. */
export function benchDropouts(...options: string[]): Promise<string> {
  return onJack(1024, async (jack) => {
    const total = shortened(600);
    let [played, dropouts] = [0, 0];
    while (played < total) {
      const player = jack.start(
        process.execPath,
        CLI,
        'play',
        inCheckout('graphs/three-looms.json'),
        ...options,
      );
      const [messages, ended] = [followMessages(player), once(player, 'close')];
      await messages.until(/Playing/);
      void setTimeout(1000 * (total - played), undefined, { ref: false }).then(() => player.kill('SIGINT'));
      const [, minutes, seconds, count] = await messages.until(/Played (\d+):([\d.]+) with (\d+)/);
      await ended;
      played += 60 * Number(minutes) + Number(seconds);
      dropouts += Number(count);
    }
    return `${dropouts} dropouts in ${played.toFixed(0)} s of three-looms.json`;
  });
}

/** The peak resident memory of `play`, which computes all but the last second as fast as it can. */
export function benchDay(folder: string): string {
  const path = join(folder, 'endless.json');
  writeFileSync(path, JSON.stringify({ grainloom: 1, ...GRAPHS.grains }));
  const hours = shortened(24);
  const [short, long] = [600, 3600 * hours].map((seconds) => {
    const play = [
      'play',
      path,
      '--device',
      'none',
      '--from',
      String(seconds - 1),
      '--duration',
      String(seconds),
    ];
    return megabytesIn(run(printingPeak([process.execPath, CLI, ...play]))).toFixed(0);
  });
  return `${short} MB after ten minutes, ${long} MB after ${hours} h`;
}
