import { SourceMap, type SourceMapPayload } from 'node:module';

/** What the compiled plugins are called in a stack trace. */
export const BUNDLE_NAME = 'grainloom-plugins.js';

const FRAME = /grainloom-plugins\.js:(\d+):(\d+)/g;

/** Finds the lines of the plugins' source behind a stack trace. */
export class SourcePlaces {
  constructor(private readonly sourceMap: string) {}

  /** `file:line:column` of the plugin code nearest to the throw, if any was running. */
  ofError(error: unknown): string | undefined {
    const frames = error instanceof Error ? [...(error.stack ?? '').matchAll(FRAME)] : [];
    const places = frames.flatMap(([, line, column]) => this.#find(line, column) ?? []);
    return places.find((place) => !place.includes('node_modules')) ?? places[0];
  }

  rewrite(stack: string): string {
    return stack.replace(FRAME, (frame, line: string, column: string) => this.#find(line, column) ?? frame);
  }

  #find(line: string, column: string): string | undefined {
    const map = new SourceMap(JSON.parse(this.sourceMap) as SourceMapPayload);
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
    if (!('originalSource' in entry) || /^(?:host:|<)/.test(entry.originalSource)) return undefined;
    return `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  }
}
