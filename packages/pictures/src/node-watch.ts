import type { NodePicture, Picture, PlannedNode, PortRef, Run, Surface } from '@grainloom/core';

/** An item at one of a node's ports. */
interface PortItem {
  readonly port: string;
  readonly item: unknown;
}

/** Lets a host treat the picture of a running node as it does that of a port. */
export class NodeWatch implements Picture<PortItem> {
  constructor(
    private readonly run: Run,
    private readonly id: string,
    private readonly picture: NodePicture,
  ) {}

  get #node(): PlannedNode | undefined {
    return this.run.plan.nodes.find(({ id }) => id === this.id);
  }

  /** Gives what the picture wants, from the values that stand now. Subscribe again after each update of the run. */
  subscribe(take: (item: PortItem) => void): { unsubscribe(): void } {
    const subscriptions = Object.keys(this.picture.add).flatMap((port) =>
      this.#sourcesOf(port).map((source) => {
        const value = this.run.latestValue(source);
        if (value !== undefined) take({ port, item: value });
        // A failure is among the run's problems, and the picture shows what led to it.
        return this.run
          .observe(source)
          .subscribe({ next: (item) => take({ port, item }), error: () => undefined });
      }),
    );
    return { unsubscribe: () => subscriptions.forEach((each) => each.unsubscribe()) };
  }

  add({ port, item }: PortItem): void {
    this.picture.add[port]?.(item);
  }

  draw(surface: Surface): void {
    const node = this.#node;
    const typed = Object.entries(node?.params ?? {}).filter(([name]) => !node?.sources.has(name));
    this.picture.draw(surface, Object.fromEntries(typed));
  }

  #sourcesOf(port: string): readonly PortRef[] {
    const node = this.#node;
    if (!node) return [];
    return Object.hasOwn(node.shape.outputs, port)
      ? [{ node: node.id, port }]
      : (node.sources.get(port) ?? []);
  }
}
