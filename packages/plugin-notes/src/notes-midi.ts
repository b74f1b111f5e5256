import { defineNode, InputError, param, port } from '@grainloom/core';
import { readMidi, type MidiNote, type MidiScore } from '@grainloom/formats';
import { scoreNoteOf, volumeParam } from './expression.ts';
import { ScorePlayer } from './score-player.ts';
import type { ScoreNote } from './score.ts';

const picks = (chosen: readonly number[], value: number): boolean =>
  chosen.length === 0 || chosen.includes(value);

const listOf = (values: readonly number[]): string => [...new Set(values)].sort((a, b) => a - b).join(', ');

const PICKER = { integer: true, fixed: true, live: true };

function drumWarning(picked: readonly MidiNote[]): string | undefined {
  if (!picked.some(({ isDrum }) => isDrum)) return undefined;
  const others = listOf(picked.filter(({ isDrum }) => !isDrum).map(({ channel }) => channel));
  const cure = others
    ? `To leave it out, set "channels" to [${others}].`
    : 'If that is meant, set "channels" to [10].';
  return `channel 10 holds drums, whose keys are played as pitches. ${cure}`;
}

function unfollowedWarning(
  file: MidiScore,
  picked: readonly MidiNote[],
  followsVolume: boolean,
): string | undefined {
  const heard = new Set(picked.map(({ channel }) => channel));
  const names = [...file.unfollowed].flatMap(([name, channels]) =>
    [...channels].some((channel) => heard.has(channel)) ? name : [],
  );
  const firstLevel = picked[0].expressions[0].level;
  const isUneven = picked.some(({ expressions }) => expressions.some(({ level }) => level !== firstLevel));
  if (!followsVolume && (isUneven || firstLevel === 0))
    names.push('volume and expression (set "volume" to follow these)');
  return names.length > 0 ? `these parts of the file are not followed: ${names.join(', ')}.` : undefined;
}

export const notesMidi = defineNode({
  type: 'notes.midi',
  summary: 'Plays a MIDI file, with its tempo changes, pedals, pitch bend and tuning.',
  keywords: ['smf', 'score', 'song', 'sequencer'],
  details: 'It ends with its last note. The tracks of a format 2 file play one after another.',
  outputs: { notes: port.notes('The start and the end of each note.') },
  params: {
    file: param.file({
      help: 'A Standard MIDI File.',
      required: true,
      extensions: ['.mid', '.midi', '.kar', '.rmi'],
      live: true,
      read: (bytes, { warn }) => readMidi(bytes, warn),
    }),
    tracks: param.list({
      help: 'The tracks to play, counted from 0. Empty plays all.',
      min: 0,
      max: 65_535,
      maxLength: 1024,
      ...PICKER,
    }),
    channels: param.list({
      help: 'The MIDI channels to play; 10 is usually drums. Empty plays all.',
      min: 1,
      max: 16,
      maxLength: 16,
      ...PICKER,
    }),
    volume: volumeParam,
  },
  create: ({ params, watch, listen, warn, clock, ticks }) => {
    const pickNotes = (): ScoreNote[] => {
      const { file, tracks, channels, volume } = params;
      const missing = tracks.find((track) => track >= file.trackCount);
      if (missing !== undefined) {
        throw new InputError(
          `there is no track ${missing}. The file has ${file.trackCount}, counted from 0.`,
          { param: 'tracks' },
        );
      }
      const picked = file.notes.filter(
        ({ track, channel }) => picks(tracks, track) && picks(channels, channel),
      );
      if (file.notes.length === 0) warn('the file has no notes.', { param: 'file' });
      else if (picked.length === 0) {
        const usedTracks = listOf(file.notes.map(({ track }) => track));
        const usedChannels = listOf(file.notes.map(({ channel }) => channel));
        warn(`no note is picked. The file has notes in tracks ${usedTracks}, on channels ${usedChannels}.`);
      } else {
        const drums = channels.length === 0 ? drumWarning(picked) : undefined;
        for (const warning of [drums, unfollowedWarning(file, picked, volume)]) if (warning) warn(warning);
      }
      const score = picked.flatMap((note) => scoreNoteOf(note, volume) ?? []);
      if (score.length === 0 && picked.length > 0) warn('every note has a volume of 0.', { param: 'volume' });
      return score;
    };
    const player = new ScorePlayer(clock, 1);
    listen(watch('file', 'tracks', 'channels', 'volume'), () => player.load(pickNotes(), 0));
    listen(ticks, () => player.playBlock(1));
    return { notes: player.notes };
  },
});
