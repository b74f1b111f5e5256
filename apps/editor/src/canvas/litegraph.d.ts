// The package's own declarations describe its full build, and omit the hooks that are used here.
declare module 'litegraph.js/build/litegraph.core.js' {
  type Point = readonly [number, number];

  export const LiteGraph: { NODE_TITLE_HEIGHT: number; MAX_NUMBER_OF_NODES: number };

  export class LGraphNode {
    id: number;
    pos: Point;
    size: Point;
    resizable: boolean;
    is_selected: boolean;
  }

  /** Litegraph knows a group by its constructor, so it can have no subclass. */
  export class LGraphGroup<Node extends LGraphNode> {
    title: string;
    /** The editor's own addition. */
    note: string;
    pos: Point;
    size: Point;
    readonly _nodes: readonly Node[];
    recomputeInsideNodes(): void;
    move(right: number, down: number, leavesNodes: boolean): void;
    isPointInside(x: number, y: number, margin: number, skipsTitle: boolean): boolean;
  }

  export class LGraph<Node extends LGraphNode> {
    add(node: Node | LGraphGroup<Node>, skipComputeOrder: boolean): void;
    remove(node: Node | LGraphGroup<Node>): void;
    getNodeOnPos(x: number, y: number): Node | null;
    updateExecutionOrder: () => void;
  }

  export interface DragAndScale {
    offset: [number, number];
    scale: number;
    min_scale: number;
    max_scale: number;
    changeScale(scale: number, centre?: Point): void;
    convertCanvasToOffset(point: Point): Point;
    convertOffsetToCanvas(point: Point): Point;
    computeVisibleArea: (viewport?: readonly number[]) => void;
    toCanvasContext: (context: CanvasRenderingContext2D) => void;
  }

  export class LGraphCanvas<Node extends LGraphNode> {
    constructor(
      canvas: HTMLCanvasElement,
      graph: LGraph<Node>,
      options: { skip_events: true; skip_render: true },
    );
    readonly canvas: HTMLCanvasElement;
    readonly bgcanvas: HTMLCanvasElement;
    readonly ds: DragAndScale;
    readonly visible_nodes: readonly Node[];
    selected_nodes: Record<number, Node>;
    selected_group: LGraphGroup<Node> | null;
    node_dragged: Node | null;
    dragging_canvas: boolean;
    dragging_rectangle: Float32Array | null;
    dirty_bgcanvas: boolean;
    allow_searchbox: boolean;
    clear_background: boolean;
    show_info: boolean;
    set_canvas_dirty_on_mouse_event: boolean;
    setDirty(front: boolean, back?: boolean): void;
    draw(): void;
    startRendering(): void;
    processMouseDown(event: PointerEvent): void;
    processMouseMove(event: PointerEvent): void;
    processMouseUp(event: PointerEvent): void;
    drawBackCanvas: () => void;
    drawNode: (node: Node, context: CanvasRenderingContext2D) => void;
    onDrawForeground: (context: CanvasRenderingContext2D) => void;
    processNodeSelected: (node: Node, event: PointerEvent) => void;
    processNodeDblClicked: () => void;
    processContextMenu: () => void;
    selectNodes: (nodes: readonly Node[], adds?: boolean) => void;
    deselectAllNodes: () => void;
  }
}
