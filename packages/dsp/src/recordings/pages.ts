// The copies of a recording would take many times its memory, so they are prepared a page at a time as they are read.
// A page depends on its track alone: dropping one never changes the sound.

import { KERNEL_BLOCK, type Kernels } from '../simd/kernels.ts';
import type { RecordingFunctions } from '../simd/recording-functions.ts';
import type { Copy } from './copies.ts';
import { PageFilter } from './page-filter.ts';
import type { Track } from './track.ts';

const PAGE_SPACING = 8192;
/** The most samples of a copy that one block may cover. Pages overlap by this, so a block needs only one. */
export const LONGEST_READ = 7 * KERNEL_BLOCK - 8;
/** The spline reads up to this many samples to either side of a place. */
const SPLINE_REACH = 4;
const PAGE_SAMPLES = PAGE_SPACING + LONGEST_READ + 2 * SPLINE_REACH;
/** The positions in a page that can be read. */
export const PAGE_RANGE = { low: SPLINE_REACH, high: PAGE_SAMPLES - SPLINE_REACH } as const;
/** About 150 MB. */
const MOST_PAGES = 4096;
/** The page to drop is the least recently read of this many. */
const CANDIDATES = 64;

export interface Page {
  readonly address: number;
  /** The sample of its copy at which it begins, and how many are prepared: all, unless the track is growing. */
  origin: number;
  filled: number;
  lastRead: number;
  shelf: Shelf;
}

/** The pages of one copy of one track, by their origins, oldest first. */
type Shelf = Map<number, Page>;

interface Pool {
  readonly shelves: WeakMap<Track, Shelf[]>;
  readonly filters: Map<Copy, PageFilter>;
  readonly pages: Page[];
  nextCandidate: number;
  reads: number;
  users: number;
}

const pools = new WeakMap<Kernels, Pool>();

/** The frames at each end of a growing track that cannot be read from this copy. */
export const marginOf = ({ taps, rate }: Copy): number => taps / 2 + (KERNEL_BLOCK + SPLINE_REACH) / rate + 2;

/** One user's way to the pages that all users of the same kernels share. */
export class Pages {
  /** What the shared pages have grown by for this user. */
  bytes = 0;
  readonly #pool: Pool;
  readonly #kernel: RecordingFunctions;

  constructor(private readonly kernels: Kernels) {
    this.#kernel = kernels.functions<RecordingFunctions>();
    this.#pool = pools.get(kernels) ?? {
      shelves: new WeakMap(),
      filters: new Map(),
      pages: [],
      nextCandidate: 0,
      reads: 0,
      users: 0,
    };
    pools.set(kernels, this.#pool);
    this.#pool.users++;
  }

  /** The page for a block whose earliest place is this frame of the track. Read it before taking another. */
  take(track: Track, copy: Copy, frame: number): Page {
    const origin = Math.floor((frame * copy.rate) / PAGE_SPACING) * PAGE_SPACING - SPLINE_REACH;
    let shelves = this.#pool.shelves.get(track);
    if (!shelves) this.#pool.shelves.set(track, (shelves = []));
    const shelf = (shelves[copy.index] ??= new Map());
    const page = shelf.get(origin) ?? this.#blankPage(shelf, origin, track.first * copy.rate);
    if (page.filled < PAGE_SAMPLES) this.#fill(page, track, copy);
    page.lastRead = ++this.#pool.reads;
    return page;
  }

  free(): void {
    const pool = this.#pool;
    if (--pool.users > 0) return;
    for (const page of pool.pages) this.#kernel.freeFloats(page.address);
    for (const filter of pool.filters.values()) filter.free();
    pools.delete(this.kernels);
  }

  #blankPage(shelf: Shelf, origin: number, firstKept: number): Page {
    const [oldest] = shelf.values();
    const isForgotten = oldest !== undefined && oldest.origin + PAGE_SAMPLES < firstKept;
    let page = isForgotten ? oldest : this.#leastRecent();
    if (page) page.shelf.delete(page.origin);
    else {
      const address = this.#kernel.createFloats(PAGE_SAMPLES) >>> 0;
      this.#pool.pages.push((page = { address, origin, filled: 0, lastRead: 0, shelf }));
      this.bytes += 4 * PAGE_SAMPLES;
    }
    new Float32Array(this.kernels.memory, page.address, PAGE_SAMPLES).fill(0);
    shelf.set(origin, Object.assign(page, { origin, filled: 0, shelf }));
    return page;
  }

  #leastRecent(): Page | undefined {
    const pool = this.#pool;
    if (pool.pages.length < MOST_PAGES) return undefined;
    let found: Page | undefined;
    for (let tried = 0; tried < CANDIDATES; tried++) {
      const page = pool.pages[pool.nextCandidate];
      pool.nextCandidate = (pool.nextCandidate + 1) % pool.pages.length;
      if (!found || page.lastRead < found.lastRead) found = page;
    }
    return found;
  }

  #fill(page: Page, track: Track, copy: Copy): void {
    const known = track.isGrowing ? (track.end - copy.taps / 2 - 1) * copy.rate - page.origin : Infinity;
    const filled = Math.min(Math.floor(known / KERNEL_BLOCK) * KERNEL_BLOCK, PAGE_SAMPLES);
    if (filled <= page.filled) return;
    const output = page.address + 4 * page.filled;
    this.#filterFor(copy).write(track, page.origin + page.filled, filled - page.filled, output);
    page.filled = filled;
  }

  #filterFor(copy: Copy): PageFilter {
    let filter = this.#pool.filters.get(copy);
    if (!filter) {
      this.#pool.filters.set(copy, (filter = new PageFilter(this.kernels, copy, PAGE_SAMPLES)));
      this.bytes += filter.bytes;
    }
    return filter;
  }
}
