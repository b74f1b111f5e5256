import { ownValue, type MidiKnob, type ParamSpec, type PortRef } from '@grainloom/core';
import { endsOf } from '@grainloom/host/slider-scale';
import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { knobName, withKnob } from '../audio/knobs.ts';
import type { Editor } from '../editor.ts';
import { NumberField } from '../ui/number-field.tsx';
import { useCurrent } from '../ui/use-current.ts';
import { IconButton } from './icon-button.tsx';
import { Refusal } from './problem-list.tsx';

interface Props {
  readonly editor: Editor;
  readonly port: PortRef;
  readonly spec: ParamSpec;
}

/** The MIDI knob of a parameter, if it has one or waits for one. */
export function KnobRow({ editor: { store, knobs }, port, spec }: Props): JSX.Element | null {
  const name = knobName(store, port);
  const knob = ownValue(useCurrent(store.root$).midi, name);
  const isLearning = useCurrent(knobs.learning$) === name;
  const [refusal, setRefusal] = useState<string>();
  if (isLearning)
    return (
      <div class="param-knob param-line" role="status">
        <span>Move a knob on your MIDI device…</span>
        <IconButton label="Stop waiting for a knob" icon={X} vanishes onClick={() => knobs.stopLearning()} />
      </div>
    );
  if (!knob) return null;

  const change = (changed: MidiKnob | undefined): void =>
    store.editRoot((root) => withKnob(root, name, changed));
  const endField = (side: 0 | 1, label: string): JSX.Element | false => {
    if (spec.kind !== 'number') return false;
    const ends = knob.range ?? endsOf(spec);
    const setEnd = (typed: number | undefined): void => {
      const end = typed ?? endsOf(spec)[side];
      // The field shows what is thrown.
      if (end === ends[1 - side]) throw new Error("a knob's two ends must differ.");
      change({ ...knob, range: side === 0 ? [end, ends[1]] : [ends[0], end] });
    };
    return (
      <label>
        {label}
        <NumberField
          label={`Knob of ${port.port}, ${label}`}
          range={spec}
          value={ends[side]}
          placeholder={String(endsOf(spec)[side])}
          onChange={setEnd}
          onRefusal={setRefusal}
        />
      </label>
    );
  };
  return (
    <div class="param-knob">
      <div class="param-line">
        <span>
          MIDI knob {knob.controller}
          {knob.channel !== undefined && `, channel ${knob.channel}`}
        </span>
        <IconButton
          label={`Forget the knob of ${port.port}`}
          icon={X}
          vanishes
          onClick={() => change(undefined)}
        />
      </div>
      {spec.kind === 'number' && (
        <div class="knob-settings">
          {endField(0, 'from')}
          {endField(1, 'to')}
          <label title="The knob does nothing until it reaches the number, so that the number never jumps.">
            <input
              type="checkbox"
              checked={knob.pickUp !== false}
              onChange={({ currentTarget }) =>
                change({ ...knob, pickUp: currentTarget.checked && undefined })
              }
            />
            pick up
          </label>
        </div>
      )}
      <Refusal reason={refusal} />
    </div>
  );
}
