// What only the hosts need. No plugin imports it, so it may change.

export { CsvWriter, type CsvValue } from './csv/write-csv.ts';
export { mayHideBackslash } from './decode-text.ts';
export { isSameExpression, MidiInterpreter } from './midi/interpreter.ts';
export { writeMidi, type WrittenNote } from './midi/write-midi.ts';
export { findRecipeChunk, startsAsWav, WAV_SIGNATURE_BYTES } from './wav/recipe-chunk.ts';
export { WavEncoder, type WavOptions } from './wav/wav-encoder.ts';
export { SAMPLE_FORMATS, type SampleFormat, type WavLayout } from './wav/wav-header.ts';
export { readFloatStream } from './sound/float-stream.ts';
