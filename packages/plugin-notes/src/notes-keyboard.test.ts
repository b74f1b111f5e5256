import { Engine, provide, toDocument } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { NEVER, Subject } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { notesPlugin } from './index.ts';
import { Keyboard, noKeyboard, notesKeyboard, type KeyEvent } from './notes-keyboard.ts';

describe('notes.keyboard', () => {
  it('is silent and ended when nobody plays', async () => {
    expect(await runNode(notesKeyboard, { services: [noKeyboard] })).toMatchObject({
      outputs: { notes: [] },
      ended: true,
    });
  });

  it("plays the host's keys at the start of the next block", async () => {
    const keys = new Subject<KeyEvent>();
    const engine = new Engine({
      plugins: [notesPlugin],
      services: [noKeyboard, provide(Keyboard, () => keys)],
    });
    const document = { grainloom: 1, nodes: { keys: { type: 'notes.keyboard' } }, links: [] };
    const run = engine.start(await engine.plan(document, 'everything'));
    const heard = [];
    run.observe({ node: 'keys', port: 'notes' }).subscribe((note) => heard.push(note));
    run.step();
    keys.next({ key: 57, velocity: 0.5 });
    run.step();
    run.stop();
    expect(heard).toEqual([{ time: 128 / 48_000, key: 57, frequency: 220, velocity: 0.5 }]);
    expect(keys.observed).toBe(false);
  });

  it('bends one of two voices on a key, from the block of a timeline entry', async () => {
    const midi = (channel, bend = 0) => ({ channel, bend, tuning: 0, level: 1 });
    const timeline = [
      { at: 0, key: 57, midi: midi(2) },
      { at: 0, key: 57, midi: midi(3) },
      { at: 128 / 48_000, key: 57, midi: midi(3, 12) },
      { at: 256 / 48_000, key: 57, velocity: 0, midi: midi(3, 12) },
    ];
    const nodes = {
      keys: { type: 'notes.keyboard' },
      voices: { type: 'notes.voices', params: { voices: 2 } },
    };
    const engine = new Engine({ plugins: [notesPlugin], services: [provide(Keyboard, () => NEVER)] });
    const document = toDocument({ grainloom: 1, nodes, links: ['keys.notes -> voices.notes'], timeline });
    const run = engine.start(await engine.plan(document, 'everything'));
    const heard = { frequency: [], gate: [], trigger: [] };
    for (const [port, values] of Object.entries(heard)) {
      run
        .observe({ node: 'voices', port })
        .subscribe(({ channels }) => values.push(channels.map(([first]) => first).join()));
    }
    for (let block = 0; block < 3; block++) run.step();
    run.stop();
    expect(heard).toEqual({
      frequency: ['220,220', '220,440', '220,440'],
      gate: ['1,1', '1,1', '1,0'],
      trigger: ['1,1', '0,0', '0,0'],
    });
  });
});
