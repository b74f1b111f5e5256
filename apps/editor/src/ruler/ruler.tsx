import './ruler.css';
import { INNER_SEPARATOR } from '@grainloom/core';
import type { Passage } from '@grainloom/host-web';
import { Repeat, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Transport } from '../audio/transport.ts';
import type { Editor } from '../editor.ts';
import { useCurrent } from '../ui/use-current.ts';
import { ClipMarks } from './clip-marks.tsx';
import { clipsOf } from './clips.ts';
import { clockTime } from './clock-time.ts';
import { OverviewCanvas } from './overview-canvas.tsx';
import { arrowStep, dragAlong, percentOf, spanOf, ticksOf, type RulerDrag } from './ruler-scale.ts';

const between = (a: number, b: number): Passage => ({ from: Math.min(a, b), to: Math.max(a, b) });

/** The ruler's seconds. An edit puts a length that was heard in doubt, but the ruler keeps its scale. */
function useSpan(transport: Transport, reach: number): number {
  const lastLength = useRef<number>();
  const [, redraw] = useState({});
  const span = spanOf(
    (lastLength.current = transport.length ?? lastLength.current),
    Math.max(reach, transport.time$.value),
  );
  useLayoutEffect(() => {
    const changes = transport.time$.subscribe((time) => time > span && redraw({}));
    changes.add(
      transport.outdated$.subscribe((how) => {
        if (how !== 'replaced') return;
        lastLength.current = undefined;
        redraw({});
      }),
    );
    return () => changes.unsubscribe();
  }, [transport, span]);
  return span;
}

function Ticks({ span }: { span: number }): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const resizes = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    if (element.current) resizes.observe(element.current);
    return () => resizes.disconnect();
  }, []);
  const ticks = ticksOf(span, width);
  return (
    <div ref={element} class="ruler-ticks" aria-hidden>
      {ticks.map((time) => (
        <span key={time} style={{ left: percentOf(time, span) }}>
          {clockTime(time, ticks[0] < 1 ? 1 : 0)}
        </span>
      ))}
    </div>
  );
}

function Playhead({ transport, span }: { transport: Transport; span: number }): JSX.Element {
  const time = useCurrent(transport.time$);
  const progress = useCurrent(transport.progress$);
  return (
    <>
      {progress !== undefined && (
        <progress
          aria-label="Computing up to the jump"
          value={progress}
          style={{ width: percentOf(time, span) }}
        />
      )}
      <div
        class="playhead"
        role="slider"
        tabIndex={0}
        aria-label="Position"
        aria-valuemin={0}
        aria-valuemax={transport.length ?? span}
        aria-valuenow={Math.floor(time)}
        aria-valuetext={clockTime(time, 0)}
        style={{ left: percentOf(time, span) }}
        onKeyDown={(event) => {
          const step = arrowStep(event);
          if (!step) return;
          event.preventDefault();
          transport.jump(time + step);
        }}
      />
    </>
  );
}

function EndedBy({ editor: { store, canvas }, node }: { editor: Editor; node: string }): JSX.Element {
  const show = (): void => {
    const id = Object.hasOwn(store.root.nodes, node) ? node : node.split(INNER_SEPARATOR)[0];
    store.goTo([], [id]);
    canvas.reveal(id);
  };
  return (
    <button
      class="ended-by raised"
      title="Show this node"
      onPointerDown={(event) => event.stopPropagation()}
      onClick={show}
    >
      Ended by <b>{node}</b>
    </button>
  );
}

/** The piece from left to right. A click jumps, and a drag marks a passage to loop. */
export function Ruler({ editor }: { editor: Editor }): JSX.Element {
  const { store, player } = editor;
  const { transport } = player;
  const { timeline } = useCurrent(store.root$);
  const cueing = useCurrent(transport.cueing$);
  const ending = useCurrent(transport.ending$);
  const isLocked = useCurrent(player.isRecording$);
  const [marked, setMarked] = useState<Passage>();
  const clips = useMemo(() => clipsOf(timeline), [timeline]);
  const span = useSpan(transport, Math.max(cueing.loop?.to ?? 0, ...clips.map(({ to }) => to)));
  const { length } = transport;
  const loop = marked ?? cueing.loop;

  /** Marks a passage from `anchor`, or else from where the press was. */
  const mark = (event: PointerEvent, anchor?: number): void => {
    const drag: RulerDrag = {
      onMove: (pressed, now) => setMarked(between(anchor ?? pressed, now)),
      onDrop: (pressed, now) => transport.setLoop(between(anchor ?? pressed, now)),
      onClick: (pressed) => transport.jump(pressed),
      onEnd: () => setMarked(undefined),
    };
    if (!isLocked) dragAlong(event, span, drag);
  };

  return (
    <div
      class={`ruler ${isLocked ? 'recording' : ''}`}
      title="Click to jump, or drag to loop"
      onPointerDown={mark}
    >
      <div class="ruler-view">
        <OverviewCanvas {...{ transport, span }} />
        {length !== undefined && <div class="past-end" style={{ left: percentOf(length, span) }} />}
        <Ticks span={span} />
      </div>
      {loop && !isLocked && (
        <div
          class="loop"
          style={{ left: percentOf(loop.from, span), width: percentOf(loop.to - loop.from, span) }}
        >
          <div class="loop-edge" onPointerDown={(event) => mark(event, loop.to)} />
          <div class="loop-edge" onPointerDown={(event) => mark(event, loop.from)} />
          <button
            class={loop.from > span / 2 ? 'late' : ''}
            aria-label="Stop looping"
            title="Stop looping"
            onPointerDown={(event) => event.stopPropagation()}
            onClick={() => transport.setLoop(undefined)}
          >
            <Repeat size={11} /> {clockTime(loop.from)} – {clockTime(loop.to)} <X size={11} />
          </button>
        </div>
      )}
      <Playhead {...{ transport, span }} />
      <ClipMarks {...{ store, clips, span, isLocked }} />
      {ending?.node !== undefined && <EndedBy editor={editor} node={ending.node} />}
    </div>
  );
}
