import type { FileAccess, SoundDecoding } from '@grainloom/core';
import type { FileChange, FileReply, FileRequest } from './file-messages.ts';

/** Asks the page for files, and keeps each answer until the page says that the file has changed. */
export class PageFiles implements FileAccess {
  /** By name and then by size limit. Refusals are kept too, so that no edit waits for a missing file. */
  readonly #answers = new Map<string, Map<number, Promise<Uint8Array>>>();
  readonly #waiting = new Map<number, (reply: FileReply) => void>();
  #nextId = 0;

  constructor(
    private readonly port: MessagePort,
    onChange?: () => void,
  ) {
    port.addEventListener('message', ({ data }: MessageEvent<FileReply | FileChange>) => {
      if (data.kind === 'changed') {
        if (data.name === undefined) this.#answers.clear();
        else this.#answers.delete(data.name);
        onChange?.();
      } else {
        this.#waiting.get(data.id)?.(data);
        this.#waiting.delete(data.id);
      }
    });
    port.start();
  }

  read(name: string, maxBytes: number): Promise<Uint8Array> {
    const answers = this.#answers.get(name) ?? new Map<number, Promise<Uint8Array>>();
    const answer =
      answers.get(maxBytes) ??
      this.#ask<'bytes'>({ id: this.#nextId++, name, maxBytes }).then(({ bytes }) => bytes);
    this.#answers.set(name, answers.set(maxBytes, answer));
    return answer;
  }

  readonly decodeSound: SoundDecoding = async (encoded) =>
    (await this.#ask<'sound'>({ id: this.#nextId++, encoded })).sound;

  #ask<Kind extends FileReply['kind']>(request: FileRequest): Promise<FileReply & { kind: Kind }> {
    return new Promise((resolve, reject) => {
      this.#waiting.set(request.id, (reply) =>
        reply.kind === 'refused'
          ? reject(new Error(reply.reason))
          : resolve(reply as FileReply & { kind: Kind }),
      );
      this.port.postMessage(request);
    });
  }
}
