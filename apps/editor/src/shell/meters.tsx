import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Player } from '../audio/player.ts';
import { clockTime, readClockTime } from '../ruler/clock-time.ts';
import { clamp } from '../ui/clamp.ts';
import { useCurrent } from '../ui/use-current.ts';

const FLOOR_DB = -54;
const HIGH_LOAD = 0.8;

const decibels = (level: number): number => 20 * Math.log10(level);

/** The time that is heard. Typing another jumps there. */
export function TimeReadout({ player: { transport, isRecording$ } }: { player: Player }): JSX.Element {
  const time = clockTime(useCurrent(transport.time$));
  const isLocked = useCurrent(isRecording$);
  const [draft, setDraft] = useState<string>();
  useCurrent(transport.ending$);
  const { length } = transport;
  function take(field: HTMLInputElement): void {
    const seconds = readClockTime(field.value);
    field.setCustomValidity(
      seconds === undefined ? 'Type seconds, such as 72, or minutes and seconds, such as 1:12.' : '',
    );
    if (seconds === undefined) return void field.reportValidity();
    transport.jump(seconds);
    field.blur();
  }
  return (
    <div class="readout time">
      <span class="caption">Time{length !== undefined && <span> of {clockTime(length)}</span>}</span>
      <input
        aria-label="Time"
        title="Type a time to jump there"
        disabled={isLocked}
        value={draft ?? time}
        onFocus={({ currentTarget }) => {
          setDraft(time);
          currentTarget.select();
        }}
        onInput={({ currentTarget }) => {
          currentTarget.setCustomValidity('');
          setDraft(currentTarget.value);
        }}
        onBlur={() => setDraft(undefined)}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Enter') take(currentTarget);
          else if (key === 'Escape') currentTarget.blur();
        }}
      />
    </div>
  );
}

export function MeterReadouts({ player }: { player: Player }): JSX.Element {
  const { peaks, load, dropouts } = useCurrent(player.meters$);
  const peak = Math.max(...peaks);
  const level = Math.max(decibels(peak), FLOOR_DB);
  return (
    <>
      <div
        class="readout level"
        title="Above 0 dB a render clips. A limiter guards the speakers, but not the export."
      >
        <span class={peak > 1 ? 'caption alarm' : 'caption'}>
          {peak > 1 ? 'Too loud' : 'Level'} <span>{level > FLOOR_DB ? `${level.toFixed(0)} dB` : ''}</span>
        </span>
        <div
          role="meter"
          aria-label="Level"
          aria-valuemin={FLOOR_DB}
          aria-valuemax={0}
          aria-valuenow={Math.round(level)}
        >
          {peaks.map((side, index) => (
            <div key={index} class="level-bar">
              <div style={{ transform: `scaleX(${clamp(decibels(side) / FLOOR_DB, 0, 1)})` }} />
            </div>
          ))}
        </div>
      </div>
      <div class="readout load" title="The share of real time that computing the sound takes">
        <span class="caption">Load</span>
        <span class={load > HIGH_LOAD ? 'alarm' : ''}>{Math.round(100 * load)}%</span>
        {dropouts > 0 && (
          <small class="alarm" title="How often the sound came too late since Play">
            {dropouts} {dropouts === 1 ? 'dropout' : 'dropouts'}
          </small>
        )}
      </div>
    </>
  );
}
