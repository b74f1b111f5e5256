import type { Box } from '@grainloom/core';
import type { LGraphCanvas } from 'litegraph.js/build/litegraph.core.js';
import type { Position } from '../model/edits.ts';
import { overlaps, scaleToFit, type Size } from '../model/boxes.ts';
import type { SceneNode } from './scene.ts';

/** Buttons float over the top and bottom edges. */
const MARGIN = { x: 30, y: 58 };
/** On a low canvas, the graph takes this much of the height, even if the buttons then cover its corners. */
const LEAST_SHARE = 0.75;
/** Assumed until the canvas is in the page. */
const USUAL_SIZE: Size = { width: 1120, height: 760 };

/** Litegraph's pan and zoom, kept in CSS pixels whatever the screen's pixel ratio. */
export class Viewport {
  #size = USUAL_SIZE;
  #ratio = 1;
  /** Litegraph snaps scales near 1 to 1, which would swallow a trackpad's small steps. */
  #unsnappedScale = 1;
  /** What was last fitted. It is fitted again on a resize, unless the user has taken over. */
  #fitted: Box | undefined;

  constructor(private readonly view: LGraphCanvas<SceneNode>) {
    const { ds } = view;
    ds.min_scale = 0.05;
    ds.max_scale = 2.5;
    const computeVisibleArea = ds.computeVisibleArea.bind(ds);
    ds.computeVisibleArea = () => computeVisibleArea([0, 0, this.#size.width, this.#size.height]);
    ds.toCanvasContext = (context) => {
      context.scale(this.density, this.density);
      context.translate(ds.offset[0], ds.offset[1]);
    };
    new ResizeObserver(() => this.#resize()).observe(view.canvas);
    this.#followPixelRatio();
  }

  get scale(): number {
    return this.view.ds.scale;
  }

  /** Device pixels to a unit of the graph. */
  get density(): number {
    return this.scale * this.#ratio;
  }

  /** The size, in CSS pixels, that a fitted graph may take. */
  get room(): Size {
    const { width, height } = this.#size;
    return {
      width: Math.max(width - 2 * MARGIN.x, 100),
      height: Math.max(height - 2 * MARGIN.y, LEAST_SHARE * height),
    };
  }

  /** The part of the graph that is in view. */
  get area(): Box {
    const { offset, scale } = this.view.ds;
    return {
      x: -offset[0],
      y: -offset[1],
      width: this.#size.width / scale,
      height: this.#size.height / scale,
    };
  }

  toGraph(client: Position): Position {
    return this.view.ds.convertCanvasToOffset(this.#toElement(client));
  }

  toClient(at: Position): Position {
    const { left, top } = this.view.canvas.getBoundingClientRect();
    const [x, y] = this.view.ds.convertOffsetToCanvas(at);
    return [left + x, top + y];
  }

  /** Leaves the view where it is from now on. */
  hold(): void {
    this.#fitted = undefined;
  }

  fit(box: Box): void {
    const { ds } = this.view;
    ds.scale = Math.max(Math.min(scaleToFit(box, this.room), 1), ds.min_scale);
    this.#centre(box);
    this.#fitted = box;
  }

  /** Centres a box that is out of view, and moves just enough for one that an edge cuts. */
  reveal(box: Box): void {
    const { area, scale } = this;
    if (!overlaps(box, area)) return this.#centre(box);
    const shift = (axis: 'x' | 'y', size: keyof Size): number => {
      const before = (area[axis] - box[axis]) * scale;
      const after = (box[axis] + box[size] - area[axis] - area[size]) * scale;
      if (before > 0) return before + MARGIN[axis];
      return after > 0 ? Math.max(-after - MARGIN[axis], before) : 0;
    };
    const [x, y] = [shift('x', 'width'), shift('y', 'height')];
    if (x !== 0 || y !== 0) this.panBy([x, y]);
  }

  /** Brings a level of the graph out from under the buttons at the top. */
  uncover(y: number): void {
    const hidden = MARGIN.y - (y - this.area.y) * this.scale;
    if (hidden > 0) this.panBy([0, hidden]);
  }

  panBy([x, y]: Position): void {
    this.view.ds.offset[0] += x / this.scale;
    this.view.ds.offset[1] += y / this.scale;
    this.#moved();
  }

  /** About a point of the window, or else the middle. */
  zoomBy(factor: number, client?: Position): void {
    const isSnapped = this.scale === 1 && Math.abs(this.#unsnappedScale - 1) < 0.01;
    this.#unsnappedScale = (isSnapped ? this.#unsnappedScale : this.scale) * factor;
    this.view.ds.changeScale(this.#unsnappedScale, client && this.#toElement(client));
    this.#moved();
  }

  #centre({ x, y, width, height }: Box): void {
    const { area } = this;
    this.view.ds.offset = [(area.width - width) / 2 - x, (area.height - height) / 2 - y];
    this.#moved();
  }

  #moved(): void {
    this.hold();
    this.view.setDirty(true, true);
  }

  #toElement([x, y]: Position): Position {
    const { left, top } = this.view.canvas.getBoundingClientRect();
    return [x - left, y - top];
  }

  #resize(): void {
    const { canvas, bgcanvas } = this.view;
    const { width, height } = canvas.getBoundingClientRect();
    if (width === 0 || height === 0) return;
    this.#size = { width, height };
    this.#ratio = devicePixelRatio;
    canvas.width = bgcanvas.width = Math.round(width * this.#ratio);
    canvas.height = bgcanvas.height = Math.round(height * this.#ratio);
    if (this.#fitted) this.fit(this.#fitted);
    // Resizing has cleared it, and the next frame would be too late.
    this.view.setDirty(true, true);
    this.view.draw();
  }

  #followPixelRatio(): void {
    const onChange = (): void => {
      this.#resize();
      this.#followPixelRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { once: true });
  }
}
