import { describeProblem, quote } from '@grainloom/core';
import type { MidiListener } from '@grainloom/host-node/devices';
import { MidiKeys, MidiKnobs, type LiveRun } from '@grainloom/host/live';
import { problemsOf } from '../terminal/failure.ts';
import { printMessage } from '../terminal/print.ts';

/** Plays the messages of one device into a run. */
export function midiPlayer(live: LiveRun, warn: (message: string) => void): MidiListener {
  const refuse = (error: unknown): void =>
    warn(`a MIDI message is ignored: ${describeProblem(problemsOf(error)[0])}`);
  const keys = new MidiKeys(({ key, velocity, midi }) => live.note(key, velocity, midi));
  const knobs = new MidiKnobs(live, (name, value) => void live.set(name, value).catch(refuse));
  return {
    hear(bytes) {
      try {
        if (!knobs.receive(bytes, live.planned.document)) keys.receive(bytes);
      } catch (error) {
        refuse(error);
      }
    },
    onUnplugged(name) {
      warn(`the MIDI input ${quote(name)} is gone, so its keys are released. Plug it in again to play on.`);
      keys.liftAll();
    },
    onPluggedIn: (name) => printMessage(`The MIDI input ${quote(name)} is back.`),
  };
}
