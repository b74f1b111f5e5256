import { InputError, messageOf } from '@grainloom/core';
import { STOP_SIGNALS } from '../files/destination.ts';
import type { CardNames, CardQuestion, FromCard, ToCard } from './card-messages.ts';
import { CardPlayer } from './card-player.ts';
import { devicesOf } from './web-audio.ts';

// The sound card has a process of its own, since its native code prints pages of ALSA's notes, may abort, and with a
// microphone never lets a process end. None of that may cost a recording.

const CLOSING_MILLISECONDS = 1000;

let player: CardPlayer | undefined;

/** With a callback, it does not throw once the command has gone. */
const send = (message: FromCard): void => void process.send?.(message, () => {});

async function list(): Promise<CardNames> {
  const [outputs, inputs] = [await devicesOf('audiooutput'), await devicesOf('audioinput')];
  return { outputs: outputs.map(({ label }) => label), inputs: inputs.map(({ label }) => label) };
}

async function answer(question: CardQuestion): Promise<unknown> {
  if (question.type === 'list') return list();
  if (question.type === 'listen') return player?.listen(question.name, question.channelCount);
  player = await CardPlayer.open(question, send);
  return player.opened;
}

process.on('message', (message: ToCard) => {
  if (message.type === 'sound') return player?.write(message.channels);
  answer(message).then(
    (value) => send({ type: 'answer', value }),
    (error) => send({ type: 'refusal', message: messageOf(error), isBadInput: error instanceof InputError }),
  );
});

/** An orderly exit would wait for the native threads. */
const end = (): void => void process.kill(process.pid, 'SIGKILL');

process.on('disconnect', () => {
  setTimeout(end, CLOSING_MILLISECONDS);
  Promise.resolve(player?.close()).then(end, end);
});

// Ctrl-C reaches the whole group, and the command still has a fade to play.
for (const signal of STOP_SIGNALS) process.on(signal, () => {});
