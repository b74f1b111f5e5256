import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { notesMidi } from './notes-midi.ts';

/** Half a second of key 60 on channel 1, and of key 62 on channel 10, each in its own track. */
const duet = Uint8Array.from(
  'MThd\0\0\0\x06\0\x01\0\x02\0\x40' +
    'MTrk\0\0\0\x0b\0\x90\x3c\x7f\x40\x3c\0\0\xff\x2f\0' +
    'MTrk\0\0\0\x0b\0\x99\x3e\x7f\x40\x3e\0\0\xff\x2f\0',
  (letter) => letter.charCodeAt(0),
);
const play = (params, edits = []) =>
  runNode(notesMidi, { params: { file: 'duet', ...params }, files: { duet }, edits });
const shown = ({ outputs }) => outputs.notes.map(({ time, key, velocity }) => `${time} ${key} ${velocity}`);

/** One track of events in hexadecimal, at 64 ticks to half a second. */
function playEvents(events, params = {}) {
  const track = Buffer.from(`${events}00ff2f00`.replaceAll(' ', ''), 'hex');
  const song = Buffer.concat([duet.with(11, 1).subarray(0, 21), Buffer.of(track.length), track]);
  return runNode(notesMidi, { params: { file: 'song', ...params }, files: { song } });
}
const warningsOf = ({ warnings }) => warnings.map(({ message }) => message);

describe('notes.midi', () => {
  it('sends a bent note as one start, which carries its later bends, and one end', async () => {
    const result = await playEvents('00e00060 0090457f 20e00040 20e00000 00804500');
    const frequency = expect.closeTo(440 * 2 ** (1 / 12), 9);
    const changes = [{ after: 0.25, pitch: expect.closeTo(2 ** (-1 / 12), 12), level: 1 }];
    expect(result.outputs.notes).toEqual([
      { time: 0, key: 69, frequency, velocity: 1, bend: 1, channel: 1, changes },
      { time: 0.5, key: 69, frequency, velocity: 0, bend: 1, channel: 1, start: 0 },
    ]);
    expect(result.warnings).toEqual([]);
  });

  it('follows volume and expression when asked, and else says so once, with all that it leaves out', async () => {
    const events = '00b00700 00903c7f 00b1077f 00b10b00 00b10a00 00c105 00913e7f 20b10b7f 20803c00 00813e00';
    expect(warningsOf(await playEvents(events))).toEqual([
      expect.stringMatching(/not followed: pan, program changes, volume and expression \(set "volume"/),
    ]);
    const { outputs } = await playEvents(events, { volume: true });
    expect(outputs.notes).toMatchObject([
      {
        key: 62,
        velocity: 1,
        changes: [
          { after: 0, level: 0 },
          { after: 0.25, level: 1 },
        ],
      },
      { key: 62, velocity: 0 },
    ]);
  });

  it('says how to leave the drums out, unless channels are picked', async () => {
    expect(warningsOf(await play({}))).toEqual([expect.stringMatching(/drums.*set "channels" to \[1\]/)]);
    expect(warningsOf(await play({ channels: [1, 10] }))).toEqual([]);
  });

  it('picks tracks from 0 and channels from 1', async () => {
    expect(shown(await play({ tracks: [0] }))).toEqual(['0 60 1', '0.5 60 0']);
    expect(shown(await play({ channels: [10] }))).toEqual(['0 62 1', '0.5 62 0']);
  });

  it('lifts the keys of a track that is taken out while it plays', async () => {
    const result = await play({}, [{ time: 0.2, params: { tracks: [1] } }]);
    expect(shown(result)).toEqual(['0 60 1', '0 62 1', '0.2 60 0', '0.5 62 0']);
  });

  it('says what the file has when the pick is wrong', async () => {
    await expect(play({ tracks: [2] })).rejects.toThrow(/"tracks".*no track 2.*has 2/);
    expect((await play({ channels: [2] })).warnings[0].message).toMatch(/tracks 0, 1, on channels 1, 10/);
  });
});
