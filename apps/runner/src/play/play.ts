import { setImmediate, setTimeout } from 'node:timers/promises';
import { InputError, messageOf } from '@grainloom/core';
import type { LoadedPlugins } from '@grainloom/host-node';
import { openMidiInput, openSoundCard, SilentDevice, type SoundDevice } from '@grainloom/host-node/devices';
import { EXIT } from '../terminal/failure.ts';
import { listenForInterruption, type Interruption } from '../terminal/interruption.ts';
import { printMessage, showStatus } from '../terminal/print.ts';
import { progressBar, showsProgress } from '../terminal/progress.ts';
import { CARD_PROGRAM } from './devices.ts';
import { watchFile } from './file-watch.ts';
import { midiPlayer } from './midi-player.ts';
import { OscInbox } from './osc-inbox.ts';
import { listenForOsc } from './osc-socket.ts';
import { Performance, type Stage } from './performance.ts';
import { DEFAULT_OSC_HOST, NO_DEVICE, type PlayOptions } from './play-options.ts';
import { playCall } from './set-stage.ts';
import { clockTime, countDropouts, statusLine } from './status-line.ts';

const REPORT_MILLISECONDS = 100;
/** The share of the time between two fills that OSC may take. */
const OSC_SHARE = 0.5;

async function openDevice({ options: { device: name }, live }: Stage): Promise<SoundDevice> {
  const { sampleRate } = live.clock;
  if (name === NO_DEVICE) return new SilentDevice(sampleRate);
  const wish = { name, sampleRate, channelCount: live.output.channels.length };
  return openSoundCard(CARD_PROGRAM, wish).catch((error) => {
    if (error instanceof InputError) throw error;
    throw new Error(`${messageOf(error)} "--device ${NO_DEVICE}" plays with no sound card.`, {
      cause: error,
    });
  });
}

async function skipStart({ call, live }: Stage, interruption: Interruption): Promise<void> {
  const { from } = call.graph.settings;
  if (!from) return;
  await live.seek(from, {
    pause: setImmediate,
    onProgress: progressBar(from),
    isCancelled: interruption.hasCome,
  });
  if (live.isOver)
    throw new InputError(`the piece is over after ${live.clock.time.toFixed(1)} s. Give an earlier --from.`);
}

async function keepPlaying(
  { live }: Stage,
  show: Performance,
  device: SoundDevice,
  inbox: OscInbox,
  interruption: Interruption,
): Promise<void> {
  const { feed } = show;
  let reportedAt = performance.now();
  feed.start();
  while (!feed.isDone && !device.failure) {
    await setTimeout(feed.restMilliseconds);
    if (interruption.hasCome()) feed.fadeOut();
    inbox.work(OSC_SHARE * feed.restMilliseconds);
    feed.fill();
    if (performance.now() < reportedAt + REPORT_MILLISECONDS) continue;
    reportedAt = performance.now();
    show.report();
    const reading = showsProgress() && feed.takeReading();
    if (reading) showStatus(statusLine(live.clock.time - device.queuedSeconds, reading, device.dropouts));
  }
  show.report();
}

/** Opens the controls and the device, and plays to the end. `onSound` is called once a recording has something to keep. */
async function perform(stage: Stage, interruption: Interruption, onSound: () => void): Promise<void> {
  const { call, options, live, notices } = stage;
  const closers: (() => void)[] = [];
  let device: SoundDevice | undefined;
  try {
    const inbox = new OscInbox(live, notices.warn);
    const { osc: port, oscHost = DEFAULT_OSC_HOST } = options;
    const osc =
      port === undefined
        ? undefined
        : await listenForOsc(oscHost, port, (packet) => inbox.add(packet), notices.warn);
    if (osc) closers.push(() => osc.close());
    for (const name of options.midi ?? []) closers.push(openMidiInput(name, midiPlayer(live, notices.warn)));
    await skipStart(stage, interruption);
    if (interruption.hasCome()) return;
    device = await openDevice(stage);
    const show = new Performance(stage, device);
    await show
      .listen()
      .catch((error) =>
        error instanceof InputError ? Promise.reject(error) : show.warnOfNoMicrophone(error),
      );
    if (options.watch) closers.push(watchFile(call.path, () => show.followFile()));
    if (osc) printMessage(`Listening for OSC on ${osc.address}`);
    printMessage(`Playing ${call.path} on ${device.name}. Ctrl-C stops it.`);
    const start = live.position;
    onSound();
    await keepPlaying(stage, show, device, inbox, interruption);
    printMessage(
      `Played ${clockTime((live.position - start) / live.clock.sampleRate)} with ${countDropouts(device.dropouts)}.`,
    );
    if (device.failure) throw device.failure;
    if (show.hasFailed) process.exitCode = EXIT.failure;
  } finally {
    for (const close of closers) close();
    await device?.close();
  }
}

export async function play(path: string, options: PlayOptions, plugins: LoadedPlugins): Promise<void> {
  const opened = playCall(path, options, plugins);
  await opened.call.attempt(async () => {
    const stage = await opened.setStage();
    const { take, live } = stage;
    const interruption = listenForInterruption();
    let hasSound = false;
    interruption.guard(take?.temporaryPaths ?? []);
    try {
      await perform(stage, interruption, () => (hasSound = true));
    } finally {
      live.stop();
      try {
        await (hasSound ? take?.finish() : take?.discard());
      } finally {
        interruption.stopListening();
      }
    }
    if (interruption.hasCome()) process.exitCode = EXIT.interrupted;
  });
}
