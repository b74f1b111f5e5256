import type { FileSpec, NumberSpec, ParamSpec } from '@grainloom/core';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import { NumberField } from '../ui/number-field.tsx';
import { ValueEditor } from './editors/index.tsx';
import { readTyped } from './param-reading.ts';
import { Refusal } from './problem-list.tsx';
import { Slider } from './slider.tsx';
import { TextField } from './text-field.tsx';
import type { ParamEditing } from './use-param-editing.ts';

interface Props<Spec = ParamSpec, Value = unknown> extends ParamEditing {
  readonly editor: Editor;
  readonly label: string;
  readonly spec: Spec;
  /** Checked against the spec. */
  readonly value: Value;
  readonly disabled: boolean;
}

function NumberControl(props: Props<NumberSpec, number>): JSX.Element {
  const { label, spec, value, disabled, onChange, onGestureEnd } = props;
  const [refusal, setRefusal] = useState<string>();
  useLayoutEffect(() => setRefusal(undefined), [value]);
  const shared = { label, value, disabled };
  return (
    <>
      <div class="param-line">
        <Slider
          {...shared}
          spec={spec}
          onChange={(next) => onChange(next, 'slide')}
          onGestureEnd={onGestureEnd}
        />
        <NumberField {...shared} range={spec} onChange={onChange} onRefusal={setRefusal} />
      </div>
      <Refusal reason={refusal} />
    </>
  );
}

function FileControl({
  editor,
  label,
  spec,
  value,
  disabled,
  onChange,
}: Props<FileSpec, string>): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const take = async (input: HTMLInputElement): Promise<void> => {
    const file = input.files?.[0];
    // Otherwise choosing the same file again would not count as a change.
    input.value = '';
    if (file) await editor.notices.attempt(() => editor.documents.files.add(file, onChange));
  };
  return (
    <div class="param-line">
      <span class={value ? 'param-file' : 'param-file muted'} title={value}>
        {value || 'No file'}
      </span>
      <button
        class="raised"
        aria-label={`Choose ${label}`}
        disabled={disabled}
        onClick={() => picker.current?.click()}
      >
        Choose…
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        accept={spec.extensions.join(',')}
        onChange={({ currentTarget }) => void take(currentTarget)}
      />
    </div>
  );
}

export function ParamControl(props: Props): JSX.Element {
  const { label, spec, value, disabled, onChange, onGestureEnd } = props;
  switch (spec.kind) {
    case 'number':
      return <NumberControl {...props} spec={spec} value={value as number} />;
    case 'file':
      return <FileControl {...props} spec={spec} value={value as string} />;
    case 'text':
      return (
        <fieldset class="param-text" disabled={disabled}>
          <TextField
            class="param-text-field"
            label={label}
            value={value as string}
            faultOf={(text) => readTyped(spec, text).fault}
            onChange={onChange}
          />
        </fieldset>
      );
    case 'choice':
      return (
        <select
          aria-label={label}
          value={value as string}
          disabled={disabled}
          onChange={({ currentTarget }) => onChange(currentTarget.value)}
        >
          {spec.options.map((option) => (
            <option key={option} value={option}>
              {option}
            </option>
          ))}
        </select>
      );
    case 'flag':
      return (
        <input
          type="checkbox"
          class="param-flag"
          aria-label={label}
          checked={value as boolean}
          disabled={disabled}
          onChange={({ currentTarget }) => onChange(currentTarget.checked)}
        />
      );
    default:
      return <ValueEditor {...{ label, spec, value, disabled, onChange, onGestureEnd }} />;
  }
}
