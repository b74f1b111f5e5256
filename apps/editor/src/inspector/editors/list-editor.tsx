import type { ListSpec } from '@grainloom/core';
import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { clamp } from '../../ui/clamp.ts';
import { portColour } from '../../ui/colours.ts';
import { countRange, Field } from './controls.tsx';
import type { DrawnProps } from './editing.ts';
import { INK } from './inks.ts';
import { drawStroke, resizeList, type Bar } from './list-edits.ts';
import { NeededLength } from './needed-length.ts';
import { arrowOf, isDelete, Plot, type Drag, type Size, type Spot } from './plot.tsx';
import { allowed, nudge, reachOf, rescale, slotAt, spanOf, stepOf } from './scales.ts';

const MARGIN = 5;
const heightsOf = ({ height }: Size): [number, number] => [height - MARGIN, MARGIN];

export function ListEditor(props: DrawnProps<ListSpec, readonly number[]>): JSX.Element {
  const { label, spec, value: list, large, disabled, onChange, onGestureEnd } = props;
  const [chosen, choose] = useState(0);
  const [typedReach, setTypedReach] = useState<number>();
  // The scale does not shrink under the hand that has just drawn on it.
  const [drawnReach, setDrawnReach] = useState(0);
  const selected = Math.min(chosen, list.length - 1);
  const reach = typedReach ?? Math.max(drawnReach, reachOf(spec, list));
  const span = spanOf(spec, reach);
  const resize = (length: number): void => onChange(resizeList(spec, list, length));
  const set = (value: number): void => onChange(list.with(selected, value));

  const neededLength = useContext(NeededLength);
  const start = async (): Promise<void> => {
    const length = (await neededLength(label)) ?? Math.min(spec.integer ? 1 : 8, spec.maxLength);
    onChange(resizeList(spec, spec.startsWith ?? [], length));
  };

  if (list.length === 0) {
    return (
      <button class="ve-start" onClick={() => void start()}>
        <Plus size={14} /> Start a list
      </button>
    );
  }

  const paint = (context: CanvasRenderingContext2D, size: Size): void => {
    const slot = size.width / list.length;
    const gap = slot > 4 ? 1 : 0;
    const zero = rescale(0, span, heightsOf(size));
    context.fillStyle = INK.line;
    context.fillRect(selected * slot, 0, Math.max(slot, 1), size.height);
    context.fillStyle = INK.axis;
    context.fillRect(0, zero, size.width, 1);
    context.fillStyle = portColour('vector');
    list.forEach((value, index) => {
      const [x, width] = [index * slot + gap, Math.max(slot - 2 * gap, 1)];
      const top = rescale(clamp(value, ...span), span, heightsOf(size));
      context.globalAlpha = index === selected ? 0.8 : 0.45;
      context.fillRect(x, top, width, zero - top);
      context.globalAlpha = 1;
      context.fillRect(x, top - 1, width, 2);
    });
  };

  const onPress = (_: Spot, isErasing: boolean): Drag => {
    let drawn = list;
    let last: Bar | undefined;
    setDrawnReach(reach);
    return (spot, gesture) => {
      const value = isErasing ? 0 : clamp(rescale(spot.y, heightsOf(spot), span), ...span);
      const bar: Bar = [slotAt(spot.x, spot.width, list.length), value];
      drawn = drawStroke(spec, drawn, last ?? bar, bar, stepOf(span, 200));
      last = bar;
      choose(bar[0]);
      onChange(drawn, gesture);
    };
  };

  const onKey = (event: KeyboardEvent): boolean => {
    const [across, up] = (arrowOf(event) ?? [0, 0]).map((way) => way * (event.shiftKey ? 10 : 1));
    if (across) choose(clamp(selected + across, 0, list.length - 1));
    else if (up) set(nudge(spec, list[selected], up, stepOf([0, reach], 100)));
    else if (isDelete(event)) set(allowed(spec, 0));
    else return false;
    return true;
  };

  return (
    <>
      <Plot
        label={`${label} bars`}
        help="Draw across the bars. ← → choose one, ↑ ↓ change it (Shift: tenfold), Delete or the right button clears it."
        height={large ? 340 : 84}
        disabled={disabled}
        paint={paint}
        onPress={onPress}
        onRelease={onGestureEnd}
        onKey={onKey}
      />
      <div class="ve-fields">
        <Field
          label={label}
          caption={`item ${selected}`}
          range={spec}
          value={list[selected]}
          onChange={set}
        />
        <Field
          label={label}
          caption="length"
          range={countRange(0, spec.maxLength)}
          value={list.length}
          onChange={resize}
        />
        <Field
          label={label}
          caption="drawn up to"
          range={{ min: 1e-9, max: Math.max(-spec.min, spec.max) }}
          value={reach}
          onChange={setTypedReach}
        />
      </div>
    </>
  );
}
