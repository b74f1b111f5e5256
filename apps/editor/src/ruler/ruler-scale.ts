import { clamp } from '../ui/clamp.ts';

/** What a piece of unknown length is given at first. */
const FIRST_SPAN_SECONDS = 120;
/** The room after a known end. */
const MARGIN = 1.04;
const TICK_SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600];
const TICK_PIXELS = 70;
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;

/** The seconds that the ruler shows. It doubles, so that it seldom moves under the pointer. */
export function spanOf(length: number | undefined, reach: number): number {
  let span = length ? length * MARGIN : FIRST_SPAN_SECONDS;
  while (span < reach) span *= 2;
  return span;
}

export function ticksOf(span: number, width: number): number[] {
  const step = TICK_SECONDS.find((seconds) => (seconds / span) * width >= TICK_PIXELS) ?? span;
  return Array.from({ length: Math.ceil(span / step) - 1 }, (_, index) => (index + 1) * step);
}

/** Rounds to the power of ten that a pixel can just tell apart. */
export function roundedTime(seconds: number, span: number): number {
  return Number(seconds.toFixed(clamp(Math.ceil(Math.log10(1000 / span)), 0, 3)));
}

export const percentOf = (seconds: number, span: number): string => `${(100 * seconds) / span}%`;

export interface RulerDrag {
  /** Each is given the time that was pressed, and the one that the pointer is at. */
  onMove(pressed: number, now: number): void;
  onDrop(pressed: number, now: number): void;
  onClick?(pressed: number): void;
  onEnd(): void;
}

/** Follows a press on the ruler, or on something in it, until it is let go. */
export function dragAlong(press: PointerEvent, span: number, drag: RulerDrag): void {
  const target = press.currentTarget as HTMLElement;
  const box = target.closest('.ruler')?.getBoundingClientRect();
  if (!box || press.button !== 0) return;
  const timeAt = ({ clientX }: PointerEvent): number =>
    roundedTime(span * Math.max((clientX - box.left) / box.width, 0), span);
  const listening = new AbortController();
  const on = (
    type: 'pointermove' | 'pointerup' | 'lostpointercapture',
    listener: (event: PointerEvent) => void,
  ): void => target.addEventListener(type, listener, { signal: listening.signal });
  let hasMoved = false;
  press.stopPropagation();
  target.setPointerCapture(press.pointerId);
  on('pointermove', (event) => {
    hasMoved ||= Math.abs(event.clientX - press.clientX) >= DRAG_PIXELS;
    if (hasMoved) drag.onMove(timeAt(press), timeAt(event));
  });
  on('pointerup', (event) =>
    hasMoved ? drag.onDrop(timeAt(press), timeAt(event)) : drag.onClick?.(timeAt(press)),
  );
  on('lostpointercapture', () => {
    listening.abort();
    drag.onEnd();
  });
}

const ARROWS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);

/** The seconds by which an arrow key moves: 1, or 10 with Shift, or 0.1 with Alt. */
export function arrowStep({ key, shiftKey, altKey }: KeyboardEvent): number | undefined {
  const direction = ARROWS.get(key);
  return direction && direction * (shiftKey ? 10 : altKey ? 0.1 : 1);
}
