export { HeldKeys } from '@grainloom/core';
export { foldDown } from './fold-down.ts';
export { LiveRun, type LiveOptions, type SeekOptions } from './live-run.ts';
export type { PlannedDocument } from './performer.ts';
export { MidiKeys, type PressKey } from './midi-keys.ts';
export { MidiKnobs, readControlChange, type ControlChange, type KnobTarget } from './midi-knobs.ts';
export * from './sound-changes.ts';
export { SoundFeed, SPEAKER_CEILING, type FedRun, type FeedListener, type Levels } from './sound-feed.ts';
