import type { TimedEvent } from './port-type.ts';

// What travels through the standard ports. Items are shared between nodes: copy one to change it.

export interface GrainPartial {
  readonly frequency: number;
  readonly amplitude: number;
  /** How much the partial belongs to its grain, from 0 to 1. */
  readonly membership: number;
  /** Radians. */
  readonly phase: number;
  /** The frequency at the grain's end over that at its start, reached by equal ratios. Above 0; 1 if absent. */
  readonly glide?: number | undefined;
  /** The amplitude at the grain's end over that at its start, reached in a straight line. 1 if absent. */
  readonly swell?: number | undefined;
}

/** A part of a recording. A grain plays from its start for the grain's own duration, running on past its length. */
export interface GrainSlice {
  /** The whole recording on one channel. Its slices share this array, so never write to it. */
  readonly samples: Float32Array;
  readonly sampleRate: number;
  /** In seconds of the recording, as is the length. */
  readonly start: number;
  readonly length: number;
  /** The speed of playback: 2 is an octave up. */
  readonly ratio: number;
}

/** What a grain sounds like, wherever it is played. */
export interface GrainContent {
  /** Sorted by frequency, and then by amplitude. */
  readonly partials: readonly GrainPartial[];
  /** Sounds in place of the partials, which then describe it. Set it to undefined to hear them instead. */
  readonly slice?: GrainSlice | undefined;
}

export interface Bank {
  readonly grains: readonly GrainContent[];
}

export interface Grain extends GrainContent, TimedEvent {
  readonly duration: number;
  /** The step of the chain that played it. */
  readonly step: number;
  /** Its index in the bank. */
  readonly state: number;
  readonly reversed: boolean;
  readonly gain: number;
  /** From -1 (left) to 1 (right). */
  readonly pan: number;
  /** Its slice's speed at the end over that at the start, reached by equal ratios. Above 0; 1 if absent. */
  readonly sliceGlide?: number | undefined;
  /**
   * Present when it has overtaken earlier steps: the last of those comes `seconds` after it. `run` tells one
   * start of its chain from the next, since each counts its steps from 0.
   */
  readonly overtaking?: { readonly seconds: number; readonly run: number };
}

/** Rows of equal length. */
export type Matrix = readonly (readonly number[])[];

export interface Vector extends TimedEvent {
  /** Seconds for which it is meant to stand; 0 if that is not known. */
  readonly duration: number;
  readonly values: readonly number[];
}

export interface Cells extends TimedEvent {
  readonly width: number;
  readonly height: number;
  /** The colour of each cell, row by row. */
  readonly cells: Uint16Array;
}

/** Where a held note has moved to. Shares and relative times survive its being transposed, softened or delayed. */
export interface NoteChange {
  /** Seconds from the note's start. */
  readonly after: number;
  /** Multiplies its frequency. */
  readonly pitch: number;
  /** Multiplies its velocity. */
  readonly level: number;
}

export interface Note extends TimedEvent {
  readonly key: number;
  readonly frequency: number;
  /** From 0 to 1. A velocity of 0 ends the note. */
  readonly velocity: number;
  /** On the end of a note, if known: when it began. That pairs notes that overlap on one key. */
  readonly start?: number;
  /** The semitones of pitch bend that `frequency` includes. */
  readonly bend?: number;
  /** The MIDI channel of a note with expression, which tells it from others on its key. */
  readonly channel?: number;
  /** On the start of a note: its bends and swells in order, for `noteAt`. It grows while a key is played live. */
  readonly changes?: readonly NoteChange[];
}
