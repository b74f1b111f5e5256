import { filledBar } from '../terminal/progress.ts';
import type { Reading } from './speaker-feed.ts';

const METER_DECIBELS = 60;

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');

export function clockTime(seconds: number): string {
  const tenths = Math.floor(10 * Math.max(seconds, 0));
  const [hours, minutes] = [Math.floor(tenths / 36_000), Math.floor(tenths / 600) % 60];
  const start = hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes;
  return `${start}:${twoDigits((tenths % 600) / 10)}.${tenths % 10}`;
}

export const countDropouts = (count: number): string => `${count} dropout${count === 1 ? '' : 's'}`;

/** It fits 80 columns. */
export function statusLine(seconds: number, { peak, load }: Reading, dropouts: number): string {
  const decibels = 20 * Math.log10(peak);
  const bar = filledBar(Math.min(Math.max(1 + decibels / METER_DECIBELS, 0), 1));
  const level = decibels < -99 ? 'silent' : `${decibels > 0 ? '+' : ''}${Math.round(decibels)} dB`;
  const loadText = `load ${String(Math.round(100 * load)).padStart(2)}%`;
  return [clockTime(seconds), `${bar} ${level.padStart(6)}`, loadText, countDropouts(dropouts)].join('  ');
}
