import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '@grainloom/core';
import { moveIntoPlace, reasonOf, renamePatiently } from '@grainloom/host-node';
import type { Freshness } from './freshness.ts';
import { compareJobs, type Job } from './jobs.ts';
import { filesOf, manifestLine, type SweepRecord } from './outcome.ts';

const RECORDS = 'records';
const MANIFEST = 'manifest.jsonl';
export const INDEX = 'index.html';

/**
 * The folder of a sweep, which other shards may be writing too. Each result has a record of its own, and
 * every file grows in this call's scratch folder and arrives by a rename, so nothing needs a lock.
 */
export class SweepFolder {
  readonly path: string;
  readonly scratch: string;

  constructor(
    path: string,
    private readonly freshness: Freshness,
  ) {
    this.path = resolve(path);
    try {
      if (path === '-' || path === '') throw new Error('name a folder with -o.');
      const taken = [INDEX, MANIFEST].find((file) => fs.existsSync(join(path, file)));
      if (taken && !fs.existsSync(join(path, RECORDS))) {
        throw new Error(`its ${taken} is not from a sweep. Choose another folder with -o.`);
      }
      fs.mkdirSync(join(path, RECORDS), { recursive: true });
      this.scratch = fs.mkdtempSync(join(this.path, '.grainloom-'));
    } catch (error) {
      throw new InputError(`cannot write into ${path}: ${reasonOf(error)}`);
    }
  }

  /** The records that are up to date and still have their files, in a stable order. */
  async records(): Promise<SweepRecord[]> {
    const records: SweepRecord[] = [];
    for (const file of fs.readdirSync(join(this.path, RECORDS))) {
      try {
        const record = JSON.parse(fs.readFileSync(join(this.path, RECORDS, file), 'utf8')) as SweepRecord;
        const isWhole = file === `${record.name}.json` && this.#hasFiles(record);
        if (isWhole && (await this.freshness.accepts(record))) records.push(record);
      } catch {
        // A damaged record counts as a missing one, so its job is done again.
      }
    }
    return records.sort(compareJobs);
  }

  /** Moves a job's files out of the scratch folder. The record comes last, so it never describes older files. */
  keep(record: SweepRecord): void {
    const place = join(RECORDS, `${record.name}.json`);
    fs.rmSync(join(this.path, place), { force: true });
    for (const file of record.sound ? Object.values(filesOf(record)) : []) {
      moveIntoPlace(join(this.scratch, file), join(this.path, file));
    }
    this.#replace(place, `${JSON.stringify(record)}\n`);
  }

  /** Writes the manifest and the page, and again if another shard has added to the records meanwhile. */
  async publish(pageOf: (records: readonly SweepRecord[]) => Promise<string>): Promise<void> {
    for (let written: string | undefined; ;) {
      const records = await this.records();
      const manifest = records.map(manifestLine).join('');
      if (manifest === written) return;
      this.#replace(MANIFEST, manifest);
      this.#replace(INDEX, await pageOf(records));
      written = manifest;
    }
  }

  close(): void {
    fs.rmSync(this.scratch, { recursive: true, force: true });
  }

  #hasFiles(record: SweepRecord): boolean {
    if (!record.sound) return record.error !== undefined;
    const { wav, png } = filesOf(record);
    return (
      fs.statSync(join(this.path, wav)).size === record.sound.bytes && fs.existsSync(join(this.path, png))
    );
  }

  #replace(file: string, text: string): void {
    const temporary = join(this.scratch, 'text.tmp');
    try {
      fs.writeFileSync(temporary, text);
      renamePatiently(temporary, join(this.path, file));
    } catch (error) {
      throw new Error(`cannot write ${join(this.path, file)}: ${reasonOf(error)}`, { cause: error });
    }
  }
}

export function refuseReplacingInputs(folder: string, job: Job, inputPaths: readonly string[]): void {
  const target = join(folder, filesOf(job).wav);
  if (!fs.existsSync(target)) return;
  const real = fs.realpathSync(target);
  if (inputPaths.some((input) => fs.existsSync(input) && fs.realpathSync(input) === real)) {
    throw new InputError(`cannot write ${target}: the render reads it. Choose another folder with -o.`);
  }
}
