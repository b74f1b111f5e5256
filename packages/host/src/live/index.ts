export { HeldKeys } from './held-keys.ts';
export { LiveRun, type PlannedDocument } from './live-run.ts';
export { MidiKeys, type PressKey } from './midi-keys.ts';
export * from './sound-changes.ts';
export { SoundFeed, type FeedListener, type Levels } from './sound-feed.ts';
