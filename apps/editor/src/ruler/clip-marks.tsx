import { Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { DocumentStore } from '../model/document-store.ts';
import { lanesOf, moveClip, removeClip, type Clip } from './clips.ts';
import { clockTime } from './clock-time.ts';
import { arrowStep, dragAlong, percentOf, roundedTime } from './ruler-scale.ts';

interface Props {
  readonly store: DocumentStore;
  readonly span: number;
  readonly isLocked: boolean;
}

function ClipMark({ store, span, isLocked, clip, lane }: Props & { clip: Clip; lane: number }): JSX.Element {
  const [dragged, setDragged] = useState<number>();
  const from = dragged ?? clip.from;
  const name = `${clip.label} at ${clockTime(from)}`;
  const placeAfter = (pressed: number, now: number): number =>
    Math.max(roundedTime(clip.from + now - pressed, span), 0);
  const move = (to: number): void => store.editRoot((document) => moveClip(document, clip, to));
  const remove = (): void => store.editRoot((document) => removeClip(document, clip));
  return (
    <div
      class={`clip clip-${clip.kind} ${from > span / 2 ? 'late' : ''}`}
      style={{ left: percentOf(from, span), width: percentOf(clip.to - clip.from, span), '--lane': lane }}
      onPointerDown={(event) => event.stopPropagation()}
    >
      <button
        aria-label={name}
        title={`${name}. Drag it, or use the arrows and Delete`}
        disabled={isLocked}
        onPointerDown={(event) => {
          event.currentTarget.focus();
          dragAlong(event, span, {
            onMove: (...times) => setDragged(placeAfter(...times)),
            onDrop: (...times) => move(placeAfter(...times)),
            onEnd: () => setDragged(undefined),
          });
        }}
        onKeyDown={(event) => {
          const step = arrowStep(event);
          if (step) move(clip.from + step);
          else if (event.key === 'Delete' || event.key === 'Backspace') remove();
          else return;
          event.preventDefault();
        }}
      >
        <span>{clip.label}</span>
      </button>
      <div class="clip-tools">
        {name}
        {/* Safari gives a pressed button no focus, and these tools would go before the click. */}
        <button
          aria-label="Delete from the timeline"
          disabled={isLocked}
          onMouseDown={(event) => event.preventDefault()}
          onClick={remove}
        >
          <Trash2 size={14} />
        </button>
      </div>
    </div>
  );
}

/** The timeline's entries. They keep the timeline's order, so that one that is moved keeps the focus. */
export function ClipMarks({ clips, ...shared }: Props & { clips: readonly Clip[] }): JSX.Element {
  const lanes = lanesOf(clips, shared.span);
  const placed = clips.map((clip, index) => ({ clip, lane: lanes[index] }));
  return (
    <>
      {placed
        .toSorted((a, b) => a.clip.indices[0] - b.clip.indices[0])
        .map((each) => (
          <ClipMark key={each.clip.indices[0]} {...shared} {...each} />
        ))}
    </>
  );
}
