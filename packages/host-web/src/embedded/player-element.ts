import { mountListener, type Listener } from '../listener/listener.ts';
import type { PlayerOptions } from '../player/piece-player.ts';
import type { Player } from '../player/player.ts';
import { Speakers } from '../speakers/speakers.ts';
import { embeddedWorklet, startEmbeddedWorker } from './embedded-host.ts';

const TAG = 'grainloom-player';

/** `<grainloom-player src="piece.json" seed="7" plugins="a.js b.js">` */
export interface PlayerElement extends HTMLElement {
  /** As for `createPlayer`. The attributes `seed` and `plugins` replace those here. */
  options: PlayerOptions;
  /** That of the present `src`, once the element is in a page. */
  readonly player: Promise<Player>;
}

declare global {
  interface HTMLElementTagNameMap {
    'grainloom-player': PlayerElement;
  }
}

/** It does nothing on a server, or if another copy of the library came first. */
export function definePlayerElement(): void {
  if (typeof customElements === 'undefined' || customElements.get(TAG)) return;
  let speakers: Speakers | undefined;

  class Element extends HTMLElement implements PlayerElement {
    static readonly observedAttributes = ['src', 'seed', 'plugins'];
    readonly #root = this.attachShadow({ mode: 'open' });
    #options: PlayerOptions = {};
    #listener: Listener | undefined;
    /** Settles once the changes of this moment have been acted on, all together. */
    #reopening: Promise<void> | undefined;

    constructor() {
      super();
      // What a page has set before the element was defined would hide the setter.
      const early = Object.getOwnPropertyDescriptor(this, 'options');
      if (early && Reflect.deleteProperty(this, 'options')) this.#options = early.value as PlayerOptions;
    }

    get options(): PlayerOptions {
      return this.#options;
    }

    set options(options: PlayerOptions) {
      this.#options = options;
      this.#reopen();
    }

    get player(): Promise<Player> {
      return Promise.resolve(this.#reopening).then(
        () =>
          this.#listener?.player ?? Promise.reject(new Error(`give <${TAG}> a src, and put it in the page.`)),
      );
    }

    connectedCallback(): void {
      if (!this.#listener) this.#reopen();
    }

    disconnectedCallback(): void {
      // An element that is only moved plays on.
      queueMicrotask(() => this.isConnected || this.#reopen());
    }

    attributeChangedCallback(_name: string, before: string | null, after: string | null): void {
      if (before !== after) this.#reopen();
    }

    #reopen(): void {
      this.#reopening ??= Promise.resolve().then(() => {
        this.#reopening = undefined;
        this.#listener?.close();
        this.#listener = undefined;
        const [graph, seed, plugins] = Element.observedAttributes.map((name) => this.getAttribute(name));
        if (!this.isConnected || !graph) return;
        const options: PlayerOptions = {
          ...this.#options,
          ...(seed !== null && { seed: Number(seed) }),
          ...(plugins !== null && { plugins: plugins.match(/\S+/g) ?? [] }),
        };
        const outlet = (speakers ??= new Speakers(embeddedWorklet()));
        this.#listener = mountListener(
          this.#root,
          { outlet, worker: startEmbeddedWorker },
          { graph, options },
        );
      });
    }
  }
  customElements.define(TAG, Element);
}
