export { listMidiInputs, openMidiInput, type MidiListener } from './midi-input.ts';
export { SilentDevice } from './silent-device.ts';
export { listSoundCards, openSoundCard } from './sound-card.ts';
export type { SoundDevice } from './sound-device.ts';
