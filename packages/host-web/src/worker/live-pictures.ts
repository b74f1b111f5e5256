import {
  WHOLE_NODE,
  type Catalog,
  type Picture,
  type PlannedNode,
  type PortRef,
  type Run,
  type SignalBlock,
} from '@grainloom/core';
import { liveSpectrogram, NodeWatch, RecordingSurface, type Drawing } from '@grainloom/pictures';
import type { Unsubscribable } from 'rxjs';
import { pictureKey, type Drawings, type PictureRequest } from '../playback/messages.ts';

const STRIP_ROWS = 60;
const PANEL_ROWS = 180;

/** A spectrogram only ever gains rows, since it loses its history each time. */
const rowsFor = (requests: readonly PictureRequest[], rows: number): number =>
  requests.some(({ source, height }) => source === 'spectrogram' && height > 2 * STRIP_ROWS)
    ? PANEL_ROWS
    : rows;

interface Followed {
  /** Of its port, or of its node. */
  readonly typeName: string;
  readonly isValue: boolean;
  /** Undefined if its type has no view, or the view has thrown. */
  picture: Picture<unknown> | undefined;
  subscription?: Unsubscribable;
  lastItem?: unknown;
  isDrawn: boolean;
}

function unlessThrown<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}

function add(followed: Followed, item: unknown): void {
  followed.lastItem = item;
  followed.isDrawn = false;
  try {
    followed.picture?.add(item);
  } catch {
    followed.picture = undefined;
  }
}

function draw(followed: Followed, { width, height }: PictureRequest): Drawing | undefined {
  const surface = new RecordingSurface(width, height);
  try {
    followed.picture?.draw(surface);
  } catch {
    followed.picture = undefined;
  }
  return followed.picture && surface.drawing;
}

/** The pictures of one run. Each keeps its history for as long as it is watched. */
export class LivePictures {
  #requests = new Map<string, PictureRequest>();
  readonly #followed = new Map<string, Followed>();
  #spectrogram: Followed;
  #rows = STRIP_ROWS;
  /** The keys that this round has yet to draw. */
  #round: string[] = [];

  constructor(
    private readonly run: Run,
    private readonly catalog: Catalog,
  ) {
    this.#spectrogram = this.#createSpectrogram();
  }

  /** Whether these need no history but what is here. */
  covers(requests: readonly PictureRequest[]): boolean {
    return (
      rowsFor(requests, this.#rows) === this.#rows &&
      requests.every(({ source }) => source === 'spectrogram' || this.#requests.has(pictureKey(source)))
    );
  }

  watch(requests: readonly PictureRequest[]): void {
    if (rowsFor(requests, this.#rows) !== this.#rows) {
      this.#rows = rowsFor(requests, this.#rows);
      this.#spectrogram = this.#createSpectrogram();
    }
    const before = this.#requests;
    this.#requests = new Map(requests.map((request) => [pictureKey(request.source), request]));
    for (const [key, followed] of this.#followed) {
      const [old, request] = [before.get(key), this.#requests.get(key)];
      if (request?.width !== old?.width || request?.height !== old?.height) followed.isDrawn = false;
      if (request) continue;
      followed.subscription?.unsubscribe();
      this.#followed.delete(key);
    }
    this.reconnect();
  }

  /** Call it after each update, which may have replaced any node. */
  reconnect(): void {
    const nodes = new Map(this.run.plan.nodes.map((node) => [node.id, node]));
    for (const [key, { source }] of this.#requests) {
      const before = this.#followed.get(key);
      before?.subscription?.unsubscribe();
      const port = source === 'spectrogram' ? undefined : this.run.plan.outputFor(source);
      const node = port && nodes.get(port.node);
      if (!port) this.#followed.set(key, this.#spectrogram);
      else if (node && port.port === WHOLE_NODE) this.#followed.set(key, this.#followNode(node, before));
      else if (node && Object.hasOwn(node.shape.outputs, port.port))
        this.#followed.set(key, this.#follow(port, before));
      else this.#followed.set(key, { typeName: '', isValue: false, picture: undefined, isDrawn: false });
    }
  }

  hear(block: SignalBlock): void {
    add(this.#spectrogram, block);
  }

  /** Begins to draw every picture once more, unless the last round is unfinished. */
  startRound(): void {
    if (this.#round.length === 0) this.#round = [...this.#requests.keys()];
  }

  /** Goes on with the round for about this long. It leaves out what cannot have changed. */
  draw(milliseconds: number): Drawings {
    const drawings: Drawings = new Map();
    const deadline = performance.now() + milliseconds;
    for (let key = this.#round.pop(); key !== undefined; key = this.#round.pop()) {
      const [followed, request] = [this.#followed.get(key), this.#requests.get(key)];
      if (!followed || !request || (followed.isDrawn && (followed.isValue || !followed.picture))) continue;
      drawings.set(key, draw(followed, request));
      followed.isDrawn = true;
      if (performance.now() >= deadline) break;
    }
    return drawings;
  }

  drawAll(): Drawings {
    this.#round = [...this.#requests.keys()];
    return this.draw(Infinity);
  }

  #followNode({ id, definition: { type: typeName } }: PlannedNode, before: Followed | undefined): Followed {
    const watch = (): NodeWatch | undefined => {
      const picture = this.catalog.nodeViewOf(typeName)?.live?.(this.run.clock);
      return picture && new NodeWatch(this.run, id, picture);
    };
    const followed: Followed =
      before?.typeName === typeName
        ? before
        : { typeName, isValue: false, picture: unlessThrown(watch), isDrawn: false };
    const { picture } = followed;
    if (picture instanceof NodeWatch)
      followed.subscription = unlessThrown(() => picture.subscribe((item) => add(followed, item)));
    return followed;
  }

  #follow(port: PortRef, before: Followed | undefined): Followed {
    const { name: typeName, kind } = this.run.typeOf(port);
    const followed: Followed =
      before?.typeName === typeName
        ? before
        : {
            typeName,
            isValue: kind === 'value',
            picture: unlessThrown(() => this.catalog.viewOf(typeName)?.live?.(this.run.clock)),
            isDrawn: false,
          };
    if (!followed.picture) return followed;
    const value = this.run.latestValue(port);
    if (value !== undefined && value !== followed.lastItem) add(followed, value);
    followed.subscription = this.run.observe(port).subscribe({
      next: (item) => add(followed, item),
      // The failure is among the run's problems, and the picture shows what led to it.
      error: () => undefined,
    });
    return followed;
  }

  #createSpectrogram(): Followed {
    return {
      typeName: '',
      isValue: false,
      picture: liveSpectrogram(this.run.clock, this.#rows),
      isDrawn: false,
    };
  }
}
