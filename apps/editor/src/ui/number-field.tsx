import { messageOf, readNumber, type NumberRange } from '@grainloom/core';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

/** That of the user's language, which may be the only one on a phone's keypad. */
const DECIMAL_MARK = (0.5).toLocaleString().charAt(1);

interface Props {
  readonly label: string;
  readonly range: NumberRange;
  readonly value: number | undefined;
  /** With it, the field may be emptied, which gives undefined. */
  readonly placeholder?: string;
  readonly disabled?: boolean;
  readonly onChange: (value: number | undefined) => void;
  /** Shows why a number was refused, in place of the browser's bubble. Undefined withdraws the reason. */
  readonly onRefusal?: (reason: string | undefined) => void;
}

/** A number typed exactly. Enter or leaving the field takes it, Escape drops it, and a wrong one says why. */
export function NumberField(props: Props): JSX.Element {
  const { label, range, value, placeholder, disabled, onChange, onRefusal } = props;
  const [draft, setDraft] = useState<string>();

  const take = (field: HTMLInputElement): boolean => {
    if (draft === undefined) return true;
    const text = field.value.trim().replace('−', '-').replace(DECIMAL_MARK, '.');
    try {
      onChange(text === '' && placeholder !== undefined ? undefined : readNumber(range, text));
      setDraft(undefined);
      return true;
    } catch (error) {
      field.setCustomValidity(messageOf(error));
      onRefusal?.(messageOf(error));
      return false;
    }
  };

  const drop = (field: HTMLInputElement): void => {
    field.setCustomValidity('');
    setDraft(undefined);
  };

  return (
    <input
      class="number-field"
      // A phone's keypad for decimals may have no minus sign.
      inputMode={range.min < 0 ? 'text' : 'decimal'}
      aria-label={label}
      data-settled={draft === undefined ? '' : undefined}
      placeholder={placeholder}
      disabled={disabled}
      value={draft ?? value ?? ''}
      onFocus={(event) => event.currentTarget.select()}
      onInput={({ currentTarget }) => {
        currentTarget.setCustomValidity('');
        onRefusal?.(undefined);
        setDraft(currentTarget.value);
      }}
      onBlur={({ currentTarget }) => take(currentTarget) || drop(currentTarget)}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter' && !take(currentTarget) && !onRefusal) currentTarget.reportValidity();
        if (key !== 'Escape') return;
        drop(currentTarget);
        onRefusal?.(undefined);
      }}
    />
  );
}
