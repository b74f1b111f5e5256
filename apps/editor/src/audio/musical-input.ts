import { messageOf } from '@grainloom/core';
import { merge } from 'rxjs';
import { MidiKeys, type PressKey } from '@grainloom/host/live';
import type { Editor } from '../editor.ts';
import { clamp } from '../ui/clamp.ts';
import { isTyping } from '../ui/keys.ts';

/** By physical position, from C to the C above. */
const PIANO_CODES = Array.from('AWSEDFTGYHUJK', (letter) => `Key${letter}`);
const OCTAVE_STEPS = new Map([
  ['KeyZ', -1],
  ['KeyX', 1],
]);
export const FIRST_OCTAVE = 4;
export const HIGHEST_OCTAVE = 8;
/** For computer keys and keys on the screen, which cannot sense it. */
export const FIXED_VELOCITY = 0.8;

function isForPlaying(event: KeyboardEvent): boolean {
  const isModified = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
  const picksOption = event.target instanceof HTMLSelectElement;
  return !isModified && !event.repeat && !event.defaultPrevented && !isTyping(event) && !picksOption;
}

function followComputerKeys({ player, notices }: Editor, press: PressKey): void {
  const down = new Map<string, number>();
  let octave = FIRST_OCTAVE;
  const lift = (code: string): void => {
    const key = down.get(code);
    down.delete(code);
    if (key !== undefined) press({ key, velocity: 0 });
  };
  const liftAll = (): void => down.forEach((_key, code) => lift(code));

  addEventListener('keydown', (event) => {
    // macOS reports no key releases while Command is down.
    if (event.key === 'Meta') liftAll();
    if (!isForPlaying(event) || !player.takesKeys()) return;
    const [semitone, step] = [PIANO_CODES.indexOf(event.code), OCTAVE_STEPS.get(event.code)];
    if (semitone >= 0) {
      const key = 12 * (octave + 1) + semitone;
      lift(event.code);
      down.set(event.code, key);
      press({ key, velocity: FIXED_VELOCITY });
    } else if (step) {
      octave = clamp(octave + step, 0, HIGHEST_OCTAVE);
      notices.show({ kind: 'info', key: 'octave', message: `The keys play from C${octave}.` });
    } else return;
    event.preventDefault();
  });
  addEventListener('keyup', ({ code }) => lift(code), { capture: true });
  addEventListener('blur', liftAll);
}

async function followMidi({ knobs }: Editor, press: PressKey): Promise<void> {
  if (!navigator.requestMIDIAccess) throw new Error('this browser has no MIDI. Use Chrome, Edge or Firefox.');
  const access = await navigator.requestMIDIAccess();
  const devices = new Map<MIDIInput, MidiKeys>();
  const survey = (): void => {
    for (const [input, keys] of devices) if (input.state === 'disconnected') keys.liftAll();
    access.inputs.forEach((input) => {
      if (devices.has(input)) return;
      const keys = new MidiKeys(press);
      const turnKnobs = knobs.connect();
      devices.set(input, keys);
      input.addEventListener('midimessage', ({ data }) => turnKnobs(data ?? []) || keys.receive(data ?? []));
    });
  };
  access.addEventListener('statechange', survey);
  survey();
}

/** The browser asks the user for permission, so MIDI is requested only when there is something to play or to turn. */
function followMidiOnDemand(editor: Editor, press: PressKey): void {
  const { store, player, notices, knobs } = editor;
  let state: 'unasked' | 'asked' | 'refused' = 'unasked';
  merge(store.document$, player.types$, knobs.learning$).subscribe(() => {
    const isLearning = knobs.learning$.value !== undefined;
    const hasUse = (): boolean => store.root.midi !== undefined || player.takesKeys();
    const isDue = isLearning
      ? state !== 'asked'
      : state === 'unasked' && 'requestMIDIAccess' in navigator && hasUse();
    if (!isDue) return;
    state = 'asked';
    followMidi(editor, press).catch((error: unknown) => {
      state = 'refused';
      const wasLearning = knobs.learning$.value !== undefined;
      knobs.stopLearning();
      const loss =
        wasLearning || !player.takesKeys()
          ? 'MIDI knobs cannot be heard'
          : 'The keys A to K play notes, but MIDI devices cannot';
      notices.show({ kind: wasLearning ? 'warning' : 'info', message: `${loss}: ${messageOf(error)}` });
    });
  });
}

/** Lets the computer's keys and MIDI devices play the graph's keyboard nodes, and turn its knobs. */
export function followMusicalInput(editor: Editor): void {
  const { player, notices } = editor;
  const press: PressKey = ({ key, velocity, midi }) => {
    if (velocity > 0 && !player.isPlaying$.value && player.takesKeys()) {
      if (navigator.userActivation.hasBeenActive) player.play();
      else notices.show({ kind: 'info', message: 'Press Play once, so that the browser allows sound.' });
    }
    player.pressKey(key, velocity, midi);
  };
  followComputerKeys(editor, press);
  followMidiOnDemand(editor, press);
}
