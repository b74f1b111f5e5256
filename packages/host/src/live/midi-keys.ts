import type { KeyEvent } from '@grainloom/core';
import { isSameExpression, MidiInterpreter } from '@grainloom/formats/internal';

export type PressKey = (event: KeyEvent) => void;

/** Turns the messages of one MIDI device into keys, by the rules that MIDI files are read with. */
export class MidiKeys {
  readonly #interpreter: MidiInterpreter;

  constructor(press: PressKey) {
    const sent = new Map<object, Required<KeyEvent>>();
    const send = (stroke: object, event: Required<KeyEvent>): void => {
      if (event.velocity > 0) sent.set(stroke, event);
      else sent.delete(stroke);
      press(event);
    };
    this.#interpreter = new MidiInterpreter({
      start(stroke, expression) {
        const { key, velocity, channel } = stroke;
        send(stroke, { key, velocity, midi: { channel, ...expression } });
      },
      move(strokes, expressionOf) {
        for (const stroke of strokes) {
          const [last, expression] = [sent.get(stroke)!, expressionOf(stroke)];
          if (!isSameExpression(last.midi, expression))
            send(stroke, { ...last, midi: { ...last.midi, ...expression } });
        }
      },
      end: (stroke) => send(stroke, { ...sent.get(stroke)!, velocity: 0 }),
    });
  }

  receive(message: Iterable<number>): void {
    this.#interpreter.receive([...message]);
  }

  liftAll(): void {
    this.#interpreter.silence();
  }
}
