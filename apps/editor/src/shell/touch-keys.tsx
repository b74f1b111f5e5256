import { ChevronLeft, ChevronRight } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { FIRST_OCTAVE, FIXED_VELOCITY, HIGHEST_OCTAVE } from '../audio/musical-input.ts';
import type { Editor } from '../editor.ts';
import { useCurrent } from '../ui/use-current.ts';

const NAMES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B', 'C'];

/** An octave for fingers, while a piece that takes keys is playing. */
export function TouchKeys({ editor: { player } }: { editor: Editor }): JSX.Element | null {
  const [octave, setOctave] = useState(FIRST_OCTAVE);
  const held = useRef(new Map<number, number>()).current;
  if (!useCurrent(player.isPlaying$) || !player.takesKeys()) return null;
  const press = ({ pointerId }: PointerEvent, key: number): void => {
    held.set(pointerId, key);
    player.pressKey(key, FIXED_VELOCITY);
  };
  const lift = ({ pointerId }: PointerEvent): void => {
    const key = held.get(pointerId);
    held.delete(pointerId);
    if (key !== undefined) player.pressKey(key, 0);
  };
  return (
    <div
      class="touch-keys for-touch"
      role="group"
      aria-label="Keys"
      onContextMenu={(event) => event.preventDefault()}
    >
      <button aria-label="Octave down" disabled={octave === 0} onClick={() => setOctave(octave - 1)}>
        <ChevronLeft size={16} />
      </button>
      {NAMES.map((name, semitone) => (
        <button
          key={semitone}
          class={name.length > 1 ? 'raised' : 'white'}
          onPointerDown={(event) => press(event, 12 * (octave + 1) + semitone)}
          onPointerUp={lift}
          onPointerLeave={lift}
        >
          {name === 'C' ? `C${octave + semitone / 12}` : name}
        </button>
      ))}
      <button
        aria-label="Octave up"
        disabled={octave === HIGHEST_OCTAVE}
        onClick={() => setOctave(octave + 1)}
      >
        <ChevronRight size={16} />
      </button>
    </div>
  );
}
