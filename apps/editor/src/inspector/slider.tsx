import type { NumberSpec } from '@grainloom/core';
import { endsOf, positionOf, stepFrom, valueAt, widenedTo } from '@grainloom/host/slider-scale';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';

interface Props {
  readonly label: string;
  readonly spec: NumberSpec;
  readonly value: number;
  readonly disabled: boolean;
  readonly onChange: (value: number) => void;
  /** A drag is over, or the focus has left after a run of keys. */
  readonly onGestureEnd: () => void;
}

const KEY_STEPS = new Map([
  ['ArrowRight', 1],
  ['ArrowUp', 1],
  ['ArrowLeft', -1],
  ['ArrowDown', -1],
  ['PageUp', 10],
  ['PageDown', -10],
]);

export function Slider(props: Props): JSX.Element {
  const { label, value, disabled, onChange, onGestureEnd } = props;
  // The ends reach out to a value that lies past them, and stay there while this slider alone moves it.
  const moved = useRef<{ value: number; spec: NumberSpec }>();
  const spec = moved.current?.value === value ? moved.current.spec : widenedTo(props.spec, value);
  const position = positionOf(spec, value);
  // A range that spans 0 is filled from there.
  const origin = endsOf(spec)[0] < 0 ? positionOf(spec, 0) : 0;
  const move = (next: number): void => {
    moved.current = { value: next, spec };
    if (next !== value) onChange(next);
  };
  return (
    <input
      type="range"
      class="param-slider"
      min={0}
      max={1}
      step="any"
      value={position}
      disabled={disabled}
      aria-label={label}
      aria-valuetext={`${value} ${spec.unit ?? ''}`.trim()}
      style={{
        '--from': `${100 * Math.min(origin, position)}%`,
        '--to': `${100 * Math.max(origin, position)}%`,
      }}
      onInput={({ currentTarget }) => {
        const next = valueAt(spec, currentTarget.valueAsNumber);
        currentTarget.valueAsNumber = positionOf(spec, next);
        move(next);
      }}
      onKeyDown={(event) => {
        const steps = KEY_STEPS.get(event.key);
        if (steps === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        move(stepFrom(spec, value, event.shiftKey ? 10 * steps : steps));
      }}
      onPointerDown={onGestureEnd}
      onPointerUp={onGestureEnd}
      onBlur={onGestureEnd}
    />
  );
}
