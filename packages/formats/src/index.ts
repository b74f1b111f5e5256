// The entry 'grainloom/formats', and all that a built-in plugin may take from here. Each name is a promise.

export { CSV_LABELS } from './csv/layout.ts';
export { CSV_DECIMALS } from './csv/numbers.ts';
export { matrixOfCsv, readCsv, type CsvTable } from './csv/read-csv.ts';
export { decodeText } from './decode-text.ts';
export { type Expression } from './midi/interpreter.ts';
export { readMidi, type MidiNote, type MidiScore } from './midi/read-midi.ts';
export { LINEAR_KEYMAP, readKeymap, tuneKey, type Keymap } from './scala/keymap.ts';
export { ratioOfDegree, readScale, type Scale } from './scala/scale.ts';
export type { Marker, SamplerLoop } from './sound/marks/marks.ts';
export { readSound, SOUND_EXTENSIONS, type OtherDecoder } from './sound/read-sound.ts';
export { MAX_SOUND_FILE_BYTES, type Recording, type Warn } from './sound/recording.ts';
