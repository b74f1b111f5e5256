import { formatLink, type Link } from '@grainloom/core';
import type { LGraphCanvas } from 'litegraph.js/build/litegraph.core.js';
import { auditTime, Subject } from 'rxjs';
import type { Player } from '../audio/player.ts';
import { overlaps } from '../model/boxes.ts';
import type { Picking } from '../model/picking.ts';
import { routeCables, type Route } from './cable-routes.ts';
import { NodeSprites } from './node-sprites.ts';
import { paintFrame } from './paint-frame.ts';
import { paintHeldCable, paintOutlines, paintProblem, paintSwitches } from './paint-marks.ts';
import type { HeldCable } from './patching.ts';
import { watchPictures } from './picture-watch.ts';
import type { Scene, SceneNode } from './scene.ts';
import { boxOfGroup } from './scene-frames.ts';
import { colourOfPort, COLOURS, DETAILED_SCALE, fontOf } from './style.ts';
import type { Viewport } from './viewport.ts';

const DOT_SPACING = 28;
const SWITCHED_OFF_ALPHA = 0.5;
/** Pictures change at most 25 times a second, to leave time for the sound. */
const PICTURE_MILLISECONDS = 40;

/** Replaces litegraph's drawing. The ground, frames and cables are on its back canvas, which new pictures leave alone. */
export class Painter {
  readonly #sprites: NodeSprites;
  readonly #viewChanged$ = new Subject<void>();
  #routes: readonly Route[] | undefined;
  #held: HeldCable | undefined;
  #target: Link | undefined;

  constructor(
    private readonly view: LGraphCanvas<SceneNode>,
    private readonly scene: Scene,
    private readonly viewport: Viewport,
    private readonly player: Player,
    private readonly picking: Picking,
  ) {
    this.#sprites = new NodeSprites(player);
    view.show_info = view.clear_background = view.set_canvas_dirty_on_mouse_event = false;
    view.drawBackCanvas = () => this.#drawBack();
    view.drawNode = (node, context) => {
      paintOutlines(context, node, viewport.scale);
      context.globalAlpha = node.switches.some((name) => name !== 'solo') ? SWITCHED_OFF_ALPHA : 1;
      this.#sprites.draw(context, node, viewport.density, this.#isDetailed);
      context.globalAlpha = 1;
    };
    view.onDrawForeground = (context) => this.#drawForeground(context);

    const watch = watchPictures(player);
    this.#viewChanged$.pipe(auditTime(150)).subscribe(() => {
      this.#sprites.trim(view.visible_nodes);
      watch(this.#isDetailed ? view.visible_nodes : [], viewport.area);
    });
    player.picturesChanged$.pipe(auditTime(PICTURE_MILLISECONDS)).subscribe(() => {
      if (view.visible_nodes.some((node) => this.#sprites.hasNewPicture(node))) view.setDirty(true);
    });
    const repaintText = (): void => {
      this.#sprites.clear();
      view.setDirty(true, true);
    };
    document.fonts.load(fontOf(12)).then(repaintText, repaintText);
    view.startRendering();
  }

  get #isDetailed(): boolean {
    return this.viewport.scale >= DETAILED_SCALE;
  }

  get routes(): readonly Route[] {
    return (this.#routes ??= routeCables(this.scene.cables, this.scene.boxes));
  }

  /** Marks the cable that the dragged node would go into. */
  showTarget(link: Link | undefined): void {
    this.#target = link;
    this.view.setDirty(true, true);
  }

  /** Nodes have moved, or the links have changed. */
  reroute(): void {
    this.#routes = undefined;
    this.view.setDirty(true, true);
  }

  showHeld(held: HeldCable | undefined): void {
    this.view.setDirty(true, held?.lifted !== this.#held?.lifted);
    this.#held = held;
  }

  #drawBack(): void {
    const { view } = this;
    view.dirty_bgcanvas = false;
    view.setDirty(true);
    const context = view.bgcanvas.getContext('2d', { alpha: false });
    if (!context) return;
    this.#drawGround(context);
    context.save();
    view.ds.toCanvasContext(context);
    this.#drawFrames(context);
    this.#drawCables(context);
    context.restore();
    this.#viewChanged$.next();
  }

  #drawGround(context: CanvasRenderingContext2D): void {
    const { width, height } = context.canvas;
    const { area, density, scale } = this.viewport;
    context.fillStyle = COLOURS.ground;
    context.fillRect(0, 0, width, height);
    const step = DOT_SPACING * density * 2 ** Math.max(0, Math.ceil(Math.log2(0.7 / scale)));
    const size = Math.round((1.5 * density) / scale);
    context.fillStyle = COLOURS.dot;
    for (let x = (-area.x * density) % step; x < width; x += step) {
      for (let y = (-area.y * density) % step; y < height; y += step) {
        context.fillRect(Math.round(x), Math.round(y), size, size);
      }
    }
  }

  #drawFrames(context: CanvasRenderingContext2D): void {
    const { frames, boxes } = this.scene;
    for (const [index, group] of frames.groups.entries()) {
      if (overlaps(boxOfGroup(group), this.viewport.area))
        paintFrame(context, group, boxes, index === this.picking.picked$.value.frame);
    }
  }

  #drawCables(context: CanvasRenderingContext2D): void {
    const { area, density, scale } = this.viewport;
    const lifted = this.#held?.lifted && formatLink(this.#held.lifted);
    // Lines no wider than a pixel are far quicker to draw.
    const width = this.#isDetailed ? Math.max(2, 1.3 / scale) : 0.99 / density;
    const marked = this.#target ?? this.picking.picked$.value.cable;
    for (const { cable, path, bounds } of this.routes) {
      if (!overlaps(bounds, area) || (lifted && formatLink(cable.link) === lifted)) continue;
      const isMarked = marked !== undefined && formatLink(cable.link) === formatLink(marked);
      const isHeard = this.player.monitor.isListenedTo(cable.link.from);
      const isSelected = isMarked || isHeard || cable.from.node.is_selected || cable.to.node.is_selected;
      if (isMarked || isHeard) {
        context.globalAlpha = 0.45;
        context.lineWidth = 5 * width;
        context.strokeStyle = isHeard ? COLOURS.accent : COLOURS.selection;
        context.stroke(path);
      }
      context.globalAlpha = isSelected ? 1 : 0.7;
      context.lineWidth = isSelected && this.#isDetailed ? width * 1.4 : width;
      context.strokeStyle = colourOfPort(cable.from.port.type);
      context.stroke(path);
    }
  }

  #drawForeground(context: CanvasRenderingContext2D): void {
    const { visible_nodes: nodes, dragging_rectangle: marquee } = this.view;
    for (const node of nodes) {
      paintSwitches(context, node, this.#isDetailed);
      paintProblem(context, node, this.#isDetailed);
    }
    if (this.#held) paintHeldCable(context, this.#held, nodes);
    if (!marquee) return;
    context.fillStyle = `${COLOURS.selection}12`;
    context.fillRect(marquee[0], marquee[1], marquee[2], marquee[3]);
  }
}
