import { defineView, HeldNotes, noteAt, port, type Clock, type Note, type Picture } from '@grainloom/core';
import { PORT_COLOURS, shadesOf } from '../plot/colours.ts';
import { LOWEST_FREQUENCY, OCTAVES } from '../timeline/frequency-rows.ts';
import { Scroll } from '../timeline/scroll.ts';
import { Timeline, type Mark, type TimelineStyle } from '../timeline/timeline.ts';

const SHADES = shadesOf(PORT_COLOURS.notes);

/** Smaller moves than these, a fifth of a semitone and a twentieth of the velocity's range, start no new mark. */
const VISIBLE = { pitch: 0.012, velocity: 0.05 };

const EVERY_C = Array.from({ length: OCTAVES }, (_, octave) => {
  const value = LOWEST_FREQUENCY * 2 ** octave;
  return { value, text: `C${octave} ${Math.round(value)}` };
});

const STYLE: TimelineStyle = {
  thickness: 0.85 / 12,
  ticks: ({ min, max }) => EVERY_C.filter(({ value }) => value >= min && value <= max),
  shading: () => ({
    bar: { label: 'Velocity', min: 0, max: 1, map: SHADES },
    fractionOf: (velocity) => velocity,
  }),
};

/** A held note up to a time, with a new mark wherever it has bent or swelled enough to see. */
function marksOf(note: Note, end: number): Mark[] {
  const marks: Mark[] = [];
  let [start, shown] = [note.time, noteAt(note, note.time)];
  const markUntil = (time: number): void =>
    void marks.push({ start, end: time, frequency: shown.frequency, amplitude: shown.velocity });
  for (const { after, pitch, level } of note.changes ?? []) {
    const time = note.time + after;
    if (time >= end) break;
    const moved = { frequency: note.frequency * pitch, velocity: note.velocity * level };
    const hasBent = Math.abs(moved.frequency / shown.frequency - 1) > VISIBLE.pitch;
    if (!hasBent && Math.abs(moved.velocity - shown.velocity) <= VISIBLE.velocity) continue;
    markUntil(time);
    [start, shown] = [time, moved];
  }
  markUntil(end);
  return marks.filter(({ amplitude }) => amplitude > 0);
}

function whole(clock: Clock): Picture<Note> {
  const timeline = new Timeline(STYLE);
  const held = new HeldNotes();
  return {
    add(note) {
      if (note.velocity > 0) return held.press(note);
      const ended = held.lift(note);
      for (const { start, end, frequency, amplitude } of ended ? marksOf(ended, note.time) : [])
        timeline.add(start, end, frequency, amplitude);
    },
    draw(surface) {
      const unfinished = [...held.all].flatMap((note) => marksOf(note, Infinity));
      timeline.draw(surface, clock.time, unfinished);
    },
  };
}

function live(clock: Clock): Picture<Note> {
  const scroll = new Scroll(SHADES);
  const held = new HeldNotes();
  /** The frequency at which each held note is being drawn. */
  const shown = new Map<Note, number>();
  const show = (note: Note, time: number): void => {
    const { frequency, velocity } = noteAt(note, time);
    shown.set(note, frequency);
    scroll.mark(Infinity, frequency, velocity);
  };
  const hide = (note: Note): void => {
    const frequency = shown.get(note) ?? note.frequency;
    shown.delete(note);
    scroll.release(frequency, [...shown.values()]);
  };
  return {
    add(note) {
      scroll.advance(note.time);
      if (note.velocity > 0) {
        held.press(note);
        return show(note, note.time);
      }
      const ended = held.lift(note);
      if (ended) hide(ended);
    },
    draw(surface) {
      scroll.advance(clock.time);
      for (const note of held.all) {
        if (noteAt(note, clock.time).frequency === shown.get(note)) continue;
        hide(note);
        show(note, clock.time);
      }
      scroll.draw(surface);
    },
  };
}

export const notesView = defineView(port.notes, { whole, live });
