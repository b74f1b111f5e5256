import { OVERVIEW, type Survey } from '@grainloom/host-web';

const TILE_COLUMNS = 1024;
const OUTDATED_ALPHA = 0.4;

type Tiles = Map<number, OffscreenCanvasRenderingContext2D>;

function tileIn(tiles: Tiles, number: number): OffscreenCanvasRenderingContext2D | undefined {
  const tile = tiles.get(number) ?? new OffscreenCanvas(TILE_COLUMNS, OVERVIEW.rows).getContext('2d');
  if (tile) tiles.set(number, tile);
  return tile ?? undefined;
}

/** The piece's spectrogram, as far as it has been computed. What was computed before the last edit is dimmed. */
export class Overview {
  readonly #current: Tiles = new Map();
  readonly #outdated: Tiles = new Map();

  add({ columns }: Survey): void {
    for (const [index, { pixels, height }] of columns) {
      const tile = tileIn(this.#current, Math.floor(index / TILE_COLUMNS));
      tile?.putImageData(new ImageData(pixels, 1, height), index % TILE_COLUMNS, 0);
    }
  }

  dim(): void {
    for (const [number, { canvas }] of this.#current) tileIn(this.#outdated, number)?.drawImage(canvas, 0, 0);
    this.#current.clear();
  }

  clear(): void {
    this.#current.clear();
    this.#outdated.clear();
  }

  /** Fills the canvas with the first `span` seconds. */
  paint(context: CanvasRenderingContext2D, span: number): void {
    const { width, height } = context.canvas;
    const tileWidth = (width * TILE_COLUMNS * OVERVIEW.columnSeconds) / span;
    context.clearRect(0, 0, width, height);
    for (const tiles of [this.#outdated, this.#current]) {
      context.globalAlpha = tiles === this.#current ? 1 : OUTDATED_ALPHA;
      for (const [number, { canvas }] of tiles)
        context.drawImage(canvas, number * tileWidth, 0, tileWidth, height);
    }
  }
}
