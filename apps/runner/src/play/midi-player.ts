import { describeProblem } from '@grainloom/core';
import { MidiKeys, MidiKnobs, type LiveRun } from '@grainloom/host/live';
import { problemsOf } from '../terminal/failure.ts';

/** Returns what plays the messages of one device into a run. */
export function midiPlayer(
  live: LiveRun,
  warn: (message: string) => void,
): (bytes: readonly number[]) => void {
  const refuse = (error: unknown): void =>
    warn(`a MIDI message is ignored: ${describeProblem(problemsOf(error)[0])}`);
  const keys = new MidiKeys(({ key, velocity, midi }) => live.note(key, velocity, midi));
  const knobs = new MidiKnobs(live, (name, value) => void live.set(name, value).catch(refuse));
  return (bytes) => {
    try {
      if (!knobs.receive(bytes, live.planned.document)) keys.receive(bytes);
    } catch (error) {
      refuse(error);
    }
  };
}
