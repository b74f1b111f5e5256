import {
  definePlugin,
  quote,
  type NodePicture,
  type NodeView,
  type Picture,
  type Plugin,
  type TurnListener,
  type View,
} from '@grainloom/core';
import type { Announce, PluginTurn } from './plugin-messages.ts';

/** Announces whose code runs, so that the page knows who has hung the worker. */
export class TurnTracer {
  #turn: PluginTurn | undefined;
  /** The specifier of the plugin that has each node type. */
  readonly #owners = new Map<string, string>();

  constructor(private readonly announce: Announce) {}

  /** The same plugin, which announces all of its code but the turns of its nodes. */
  trace({ name, nodes, services, views }: Plugin, specifier: string): Plugin {
    for (const { type } of nodes) this.#owners.set(type, specifier);
    return definePlugin({
      name,
      nodes: nodes.map((definition) => {
        const { type, channels, memory, migrate } = definition;
        const turn = { specifier, place: `while a node of the type ${quote(type)} was checked` };
        return {
          ...definition,
          channels: channels && this.#during(turn, channels),
          memory: memory && this.#during(turn, memory),
          migrate: migrate && this.#during(turn, migrate),
        };
      }),
      services: services.map(({ service, create }) => ({
        service,
        create: create && this.#during({ specifier, place: 'while it made a service' }, create),
      })),
      views: views.map((view) =>
        'node' in view ? this.#traceNodeView(view, specifier) : this.#traceView(view, specifier),
      ),
    });
  }

  readonly onTurn: TurnListener['onTurn'] = (node) => {
    const specifier = node && this.#owners.get(node.type);
    this.#enter(node && specifier ? { specifier, place: `in the node ${quote(node.id)}` } : undefined);
  };

  #traceView(view: View, specifier: string): View {
    const live = view.live?.bind(view);
    if (!live) return view;
    const turn = { specifier, place: `in its picture of ${quote(view.type.name)}` };
    return {
      type: view.type,
      live: (clock): Picture<unknown> => {
        const picture = this.#during(turn, live)(clock);
        return {
          add: this.#during(turn, (item) => picture.add(item)),
          draw: this.#during(turn, (surface) => picture.draw(surface)),
        };
      },
    };
  }

  #traceNodeView(view: NodeView, specifier: string): NodeView {
    const live = view.live?.bind(view);
    if (!live) return view;
    const turn = { specifier, place: `in its picture of ${quote(view.node)}` };
    return {
      ...view,
      live: (clock): NodePicture => {
        const picture = this.#during(turn, live)(clock);
        const takers = Object.entries(picture.add).map(
          ([port, take]) => [port, take && this.#during(turn, take)] as const,
        );
        return {
          add: Object.fromEntries(takers),
          draw: this.#during(turn, (surface, params) => picture.draw(surface, params)),
        };
      },
    };
  }

  #during<Given extends unknown[], Result>(
    turn: PluginTurn,
    run: (...given: Given) => Result,
  ): (...given: Given) => Result {
    return (...given) => {
      const outer = this.#turn;
      this.#enter(turn);
      try {
        return run(...given);
      } finally {
        this.#enter(outer);
      }
    };
  }

  #enter(turn: PluginTurn | undefined): void {
    if (turn === this.#turn) return;
    this.#turn = turn;
    this.announce(turn);
  }
}
