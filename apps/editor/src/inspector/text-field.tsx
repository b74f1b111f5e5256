import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Refusal } from './problem-list.tsx';

interface Props {
  readonly label: string;
  readonly class: string;
  readonly value: string | undefined;
  readonly placeholder?: string;
  /** Enter starts a new line, and only leaving the field takes the text. */
  readonly multiline?: boolean;
  readonly faultOf?: (text: string) => string | undefined;
  readonly onChange: (text: string) => void;
}

/** Text that is edited where it is read, and grows to fit. Escape drops what was typed. */
export function TextField(props: Props): JSX.Element {
  const { label, value = '', placeholder, multiline, faultOf, onChange } = props;
  const [draft, setDraft] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const [isSettled, setIsSettled] = useState(false);
  useLayoutEffect(() => setRefusal(undefined), [value]);
  const shown = draft ?? value;

  const take = (): void => {
    const text = draft?.trim() ?? value;
    const fault = text === value ? undefined : faultOf?.(text);
    setRefusal(fault);
    if (fault !== undefined) return;
    setDraft(undefined);
    if (text !== value) onChange(text);
  };

  return (
    <div class={props.class}>
      <div class="growing-text" data-text={shown}>
        <textarea
          rows={1}
          spellcheck={false}
          aria-label={label}
          aria-invalid={refusal !== undefined}
          data-settled={isSettled && draft === undefined ? '' : undefined}
          placeholder={placeholder}
          value={shown}
          onInput={({ currentTarget }) => {
            setRefusal(undefined);
            setDraft(multiline ? currentTarget.value : currentTarget.value.replaceAll('\n', ' '));
          }}
          onPointerDown={() => setIsSettled(false)}
          onBlur={() => {
            setIsSettled(false);
            take();
            setDraft(undefined);
          }}
          onKeyDown={(event) => {
            if (event.isComposing) return;
            // Moving the caret goes back to typing.
            if (/^(Arrow|Home|End)/.test(event.key)) setIsSettled(false);
            if (event.key === 'Escape') {
              setDraft(undefined);
              setRefusal(undefined);
            } else if (event.key === 'Enter' && !multiline) {
              event.preventDefault();
              setIsSettled(true);
              take();
            }
          }}
        />
      </div>
      <Refusal reason={refusal} />
    </div>
  );
}
