import type { Matrix, MatrixSpec } from '@grainloom/core';
import { Plus } from 'lucide-preact';
import type { JSX } from 'preact';
import { useContext, useRef, useState } from 'preact/hooks';
import { clamp } from '../../ui/clamp.ts';
import { Refusal } from '../problem-list.tsx';
import { countRange, Field } from './controls.tsx';
import type { DrawnProps } from './editing.ts';
import { fillMatrix, FILLS, paintCells, resizeMatrix, type Cell } from './matrix-edits.ts';
import { NeededLength } from './needed-length.ts';
import { paintMatrix } from './paint-matrix.ts';
import { arrowOf, isDelete, Plot, type Drag, type Spot } from './plot.tsx';
import { allowed, slotAt } from './scales.ts';

/** A million cells add some megabytes to the graph, and to each of its autosaves. */
const LARGEST_STARTED = 1024;

export function MatrixEditor(props: DrawnProps<MatrixSpec, Matrix>): JSX.Element {
  const { label, spec, value: matrix, large, disabled, onChange, onGestureEnd } = props;
  const [chosen, choose] = useState<Cell>([0, 0]);
  const [brush, setBrush] = useState(allowed(spec, 1));
  const [refusedSize, setRefusedSize] = useState<number>();
  const fields = useRef<HTMLDivElement>(null);
  const [rows, columns] = [matrix.length, matrix[0]?.length ?? 0];
  const inside = ([row, column]: Cell): Cell => [clamp(row, 0, rows - 1), clamp(column, 0, columns - 1)];
  const selected = inside(chosen);
  const sizes = countRange(1, spec.maxLength);
  const blank = allowed(spec, 0);
  const resize = (size: Cell): void => onChange(resizeMatrix(spec, matrix, size));
  const set = (value: number): void => onChange(paintCells(matrix, selected, selected, value));

  const neededLength = useContext(NeededLength);
  const start = async (): Promise<void> => {
    const size = (await neededLength(label)) ?? Math.min(4, spec.maxLength);
    if (size > LARGEST_STARTED) setRefusedSize(size);
    else resize([size, size]);
  };

  if (columns === 0) {
    return (
      <>
        <button class="ve-start" onClick={() => void start()}>
          <Plus size={14} /> Start a matrix
        </button>
        {refusedSize !== undefined && (
          <Refusal
            reason={`It needs ${refusedSize} rows and columns, which is too many to draw. Link a matrix to it instead.`}
          />
        )}
      </>
    );
  }

  const cellAt = ({ x, y, width, height }: Spot): Cell => [
    slotAt(y, height, rows),
    slotAt(x, width, columns),
  ];

  const onPress = (press: Spot, isErasing: boolean): Drag => {
    let painted = matrix;
    let last = cellAt(press);
    const value = isErasing || matrix[last[0]][last[1]] === brush ? blank : brush;
    return (spot, gesture) => {
      const [before, cell] = [painted, cellAt(spot)];
      painted = paintCells(painted, last, cell, value);
      last = cell;
      choose(cell);
      if (painted !== before) onChange(painted, gesture);
    };
  };

  const onKey = (event: KeyboardEvent): boolean => {
    const arrow = arrowOf(event)?.map((way) => way * (event.shiftKey ? 10 : 1));
    const field = fields.current?.querySelector('input');
    if (arrow) choose(inside([selected[0] - arrow[1], selected[1] + arrow[0]]));
    else if (isDelete(event)) set(blank);
    else if (event.key === 'Enter') set(brush);
    else if (field && /^[\d.-]$/.test(event.key)) {
      field.focus();
      field.value = event.key;
      field.dispatchEvent(new Event('input'));
    } else return false;
    return true;
  };

  // After a cell is typed, the arrows go on from it.
  const backToGrid = (event: KeyboardEvent): void => {
    const field = fields.current?.querySelector('input');
    if (event.key !== 'Enter' || event.target !== field || !field?.validity.valid) return;
    setTimeout(() => fields.current?.parentElement?.querySelector('canvas')?.focus());
  };

  return (
    <>
      <Plot
        label={`${label} grid`}
        help="Paint with the brush; a second stroke or the right button clears. Arrows choose a cell: type its value, Enter paints it, Delete clears it."
        height={large ? clamp(rows * 60, 120, 420) : clamp(rows * 30, 60, 240)}
        disabled={disabled}
        paint={(context, size) => paintMatrix(context, size, matrix, selected)}
        onPress={onPress}
        onRelease={onGestureEnd}
        onKey={onKey}
      />
      <div class="ve-fields" ref={fields} onKeyDown={backToGrid}>
        <Field
          label={label}
          caption={`cell ${selected.join(', ')}`}
          range={spec}
          value={matrix[selected[0]][selected[1]]}
          onChange={set}
        />
        <Field label={label} caption="brush" range={spec} value={brush} onChange={setBrush} />
        <Field
          label={label}
          caption="rows"
          range={sizes}
          value={rows}
          onChange={(count) => resize([count, rows === columns ? count : columns])}
        />
        <Field
          label={label}
          caption="columns"
          range={sizes}
          value={columns}
          onChange={(count) => resize([rows, count])}
        />
      </div>
      <div class="ve-fields">
        {Object.entries(FILLS).map(([name, fill]) => (
          <button key={name} class="raised" onClick={() => onChange(fillMatrix(spec, [rows, columns], fill))}>
            {name}
          </button>
        ))}
      </div>
    </>
  );
}
