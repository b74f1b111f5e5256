import { DEFAULT_MAX_DURATION, ENTRY_NUMBERS, GRAPH_SETTINGS, quoteAll } from '@grainloom/core';
import type { JSX } from 'preact';
import { NumberField } from '../ui/number-field.tsx';
import { Choice } from './choice.tsx';
import type { MeasuredLength } from './messages.ts';
import { describeLength } from './start-export.ts';

export interface Length {
  readonly part: 'whole' | 'first' | 'passage';
  readonly seconds: number;
  readonly from: number;
  readonly to: number;
}

interface Props extends Length {
  readonly measured: MeasuredLength | undefined;
  readonly onChange: (change: Partial<Length>) => void;
}

function describeWhole(measured: MeasuredLength | undefined): string {
  if (!measured) return 'Finding its end…';
  if (measured.endlessNodes) return 'It does not end';
  return measured.seconds === undefined ? 'Until it ends' : describeLength(measured.seconds);
}

export function LengthChoices({ part, seconds, from, to, measured, onChange }: Props): JSX.Element {
  const endless = measured?.endlessNodes;
  const choice = (own: Length['part']): { group: string; checked: boolean; onChange: () => void } => ({
    group: 'length',
    checked: part === own,
    onChange: () => onChange({ part: own }),
  });
  return (
    <fieldset>
      <legend class="caption">Length</legend>
      <Choice label="The whole piece" disabled={endless !== undefined} {...choice('whole')}>
        {describeWhole(measured)}
      </Choice>
      <Choice label="A set length" {...choice('first')}>
        <NumberField
          label="Seconds"
          range={GRAPH_SETTINGS.duration}
          value={seconds}
          onChange={(value) => onChange({ seconds: value, part: 'first' })}
        />{' '}
        s
      </Choice>
      <Choice label="A passage" {...choice('passage')}>
        <NumberField
          label="From"
          range={ENTRY_NUMBERS.at}
          value={from}
          onChange={(value) => onChange({ from: value, part: 'passage' })}
        />{' '}
        to{' '}
        <NumberField
          label="To"
          range={ENTRY_NUMBERS.at}
          value={to}
          onChange={(value) => onChange({ to: value, part: 'passage' })}
        />{' '}
        s
      </Choice>
      {part === 'passage' && to <= from && <p role="alert">The passage must end after it starts.</p>}
      {part === 'first' && endless && (
        <p role="alert">
          The piece is still going after {describeLength(DEFAULT_MAX_DURATION)}, because of{' '}
          {quoteAll(endless)}. How much do you want?
        </p>
      )}
    </fieldset>
  );
}
