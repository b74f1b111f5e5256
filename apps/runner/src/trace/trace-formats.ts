import { InputError, port, type Note, type PortType } from '@grainloom/core';
import { CsvWriter, writeMidi } from '@grainloom/formats/internal';
import { tableRows } from './table-rows.ts';
import { wholeNotes } from './whole-notes.ts';

export interface TraceTarget {
  readonly type: PortType;
  readonly title: string | undefined;
  readonly write: (piece: string | Uint8Array) => void;
  readonly warn: (message: string) => void;
}

export interface TraceWriter {
  add(item: unknown): void;
  /** `time` is where the trace stopped, in seconds. */
  finish(time: number): void;
}

const jsonOf = (type: PortType, item: unknown): string =>
  JSON.stringify(type.toJson ? type.toJson(item) : item);

function jsonLines({ type, write }: TraceTarget): TraceWriter {
  return { add: (item) => write(`${jsonOf(type, item)}\n`), finish: () => {} };
}

function csvTable({ type, write }: TraceTarget): TraceWriter {
  const table = new CsvWriter(type.kind === 'value' ? [] : ['time']);
  return {
    add: (item) => tableRows(type.name, jsonOf(type, item)).forEach((row) => table.add(row)),
    finish() {
      for (const line of table.lines()) write(line);
    },
  };
}

function midiFile({ type, title, write, warn }: TraceTarget): TraceWriter {
  if (type.name !== port.notes.type.name) {
    const cure =
      type.name === port.grains.type.name
        ? 'Link it to a grain.notes node, and trace that.'
        : 'Use csv or json.';
    throw new InputError(`a MIDI file holds notes, and this output gives ${type.name}. ${cure}`);
  }
  const events: Note[] = [];
  return {
    add: (item) => void events.push(item as Note),
    finish: (time) => write(writeMidi(wholeNotes(events, time), warn, title)),
  };
}

export const TRACE_FORMATS = { json: jsonLines, csv: csvTable, midi: midiFile };

export type TraceFormat = keyof typeof TRACE_FORMATS;
