import { existsSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { DEFAULT_MAX_DURATION } from '@grainloom/core';
import type { RenderCommandOptions } from '../commands/options.ts';
import { shellWord } from '../terminal/shell-word.ts';

/** A package keeps its name, and a path that leaves the graph's folder keeps only its last part. */
function nameFrom(graphPath: string, specifier: string): string {
  if (!existsSync(specifier)) return specifier;
  const path = relative(dirname(graphPath), specifier) || '.';
  return path.startsWith('..') ? basename(path) : path;
}

/** The call that makes the same sound from the graph's folder. It names no folder of this machine. */
export function commandLineOf(graphPath: string, options: RenderCommandOptions): string {
  const { seed, duration, sampleRate, set = {}, maxDuration, format, normalize, plugin = [] } = options;
  const option = (flag: string, value: number | string | undefined): string[] =>
    value === undefined ? [] : [flag, String(value)];
  const words = [
    basename(graphPath).replace(/^-/, './-'),
    ...plugin.flatMap((specifier) => option('--plugin', nameFrom(graphPath, specifier))),
    ...option('--input', options.input && nameFrom(graphPath, options.input)),
    ...option('--seed', seed),
    ...option('--duration', duration),
    ...option('--sample-rate', sampleRate),
    ...option('--snapshot', options.snapshot),
    ...option('--from', options.from),
    ...Object.entries(set).flatMap(([name, value]) => option('--set', `${name}=${JSON.stringify(value)}`)),
    ...option('--max-duration', maxDuration === DEFAULT_MAX_DURATION ? undefined : maxDuration),
    ...option('--format', format),
    ...option('--loudness', options.loudness),
    ...(normalize === undefined ? [] : [normalize ? '--normalize' : '--no-normalize']),
  ];
  return `grainloom render ${words.map(shellWord).join(' ')}`;
}
