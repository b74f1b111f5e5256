import { contractChecks, type NodeSetup } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { builtInServices, createEngine } from './engine.ts';

const bytesOf = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

/** Gives a node's parameter `file` this content. */
const withFile = (content: Uint8Array): NodeSetup => ({
  params: { file: 'example' },
  files: { example: content },
});

const FOUR_FRAME_WAV =
  'RIFF\x28\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data\x04\0\0\0\x80\xc0\x80\x40';
const ONE_NOTE_MIDI = 'MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x0b\0\x90\x45\x7f\x04\x45\0\0\xff\x2f\0';

/** What a node type needs beyond its defaults. Add a line for each one that reads a file. */
const SETUPS: Record<string, NodeSetup> = {
  'grain.sample': withFile(bytesOf(FOUR_FRAME_WAV)),
  'matrix.file': withFile(bytesOf('0.25,0.75\n0.5,0.5\n')),
  'signal.player': withFile(bytesOf(FOUR_FRAME_WAV)),
  'notes.midi': withFile(bytesOf(ONE_NOTE_MIDI)),
  'notes.tuning': withFile(bytesOf('A just triad\n3\n5/4\n3/2\n2\n')),
};

describe.each(createEngine().catalog.definitions)('$type', (definition) => {
  it.each(contractChecks(definition, { services: builtInServices, ...SETUPS[definition.type] }))(
    '$name',
    async ({ run }) => {
      await expect(run()).resolves.toBeUndefined();
    },
  );
});
