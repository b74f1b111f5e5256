import { inject, injectable } from 'inversify';
import type { GraphDocument } from '../document/document.ts';
import { readDocument } from '../document/read-document.ts';
import { LIMITS } from '../limits.ts';
import type { FileSpec } from '../node/params.ts';
import { FileAccess, SoundDecoding, TextDecoding, type FileBytes } from '../plugins/services.ts';
import { messageOf, type Problem } from '../problems.ts';

export interface LoadedFile {
  readonly content: unknown;
  readonly warnings: readonly string[];
}

/** Keyed by the bytes, not by the name, so that a replaced file is always read again. */
export class ReadingCache extends WeakMap<FileBytes, Map<FileSpec, Promise<LoadedFile>>> {}

async function decode(
  spec: FileSpec,
  name: string,
  file: FileBytes,
  decodeSound: SoundDecoding,
): Promise<LoadedFile> {
  const warnings: string[] = [];
  const bytes = spec.readsInParts ? (file as Uint8Array) : file.subarray();
  const content = await spec.read(bytes, { name, warn: (message) => warnings.push(message), decodeSound });
  return { content, warnings };
}

@injectable()
export class FileLoader {
  constructor(
    @inject(FileAccess) private readonly files: FileAccess,
    @inject(ReadingCache) private readonly cache: ReadingCache,
    @inject(TextDecoding) private readonly decodeText: (bytes: Uint8Array) => string,
    @inject(SoundDecoding) private readonly decodeSound: SoundDecoding,
  ) {}

  async loadGraph(name: string): Promise<GraphDocument> {
    return readDocument(this.decodeText(await this.files.read(name, LIMITS.graphBytes)));
  }

  /** What a file parameter stands for. Whatever goes wrong is added to `problems`. */
  async loadParam(
    spec: FileSpec,
    name: string,
    place: Pick<Problem, 'node' | 'param'>,
    problems: Problem[],
  ): Promise<unknown> {
    if (name === '') return undefined;
    const report = (severity: Problem['severity'], message: string): void =>
      void problems.push({ severity, ...place, message: `${JSON.stringify(name)}: ${message}` });
    try {
      const { content, warnings } = await this.load(spec, name);
      for (const warning of warnings) report('warning', warning);
      return content;
    } catch (error) {
      report('error', messageOf(error));
      return undefined;
    }
  }

  async load(spec: FileSpec, name: string): Promise<LoadedFile> {
    const maxBytes = spec.maxBytes ?? LIMITS.inputFileBytes;
    const bytes = await (this.files.open?.(name, maxBytes) ?? this.files.read(name, maxBytes));
    const readings = this.cache.get(bytes) ?? new Map<FileSpec, Promise<LoadedFile>>();
    const reading = readings.get(spec) ?? decode(spec, name, bytes, this.decodeSound);
    this.cache.set(bytes, readings.set(spec, reading));
    return reading;
  }
}
