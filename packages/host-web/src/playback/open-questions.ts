import { GraphError, InputError } from '@grainloom/core';
import type { Refusal, Report } from './messages.ts';

const errorOf = ({ message, problems }: Refusal): Error =>
  problems ? new GraphError(problems) : new InputError(message);

/** The questions that the worker has yet to answer. */
export class OpenQuestions {
  readonly #asked = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();

  answerTo<Answer>(id: number): Promise<Answer> {
    return new Promise((resolve, reject) => this.#asked.set(id, { resolve, reject }));
  }

  settle({ id, value, refusal }: Report & { kind: 'answer' }): void {
    const question = this.#asked.get(id);
    this.#asked.delete(id);
    if (refusal) question?.reject(errorOf(refusal));
    else question?.resolve(value);
  }

  refuseAll(reason: string): void {
    for (const question of this.#asked.values()) question.reject(new Error(reason));
    this.#asked.clear();
  }
}
