import { quote } from '@grainloom/core';
import type { PluginFault, PluginScript, PluginTurn, ServedPlugin } from '@grainloom/host-web';
import { followPlugins } from '../files/server-events.ts';
import type { Notices } from '../model/notices.ts';

/** Which of the server's plugins the workers load, with a notice for as long as one of them is left out. */
export class PluginRoster {
  #served: readonly ServedPlugin[] = [];
  #loadFaults: readonly PluginFault[] = [];
  /** Where each script hung, by its address. Other code has another address, and so gets its chance. */
  readonly #halted = new Map<string | undefined, string>();
  /** The last message for each plugin, so that a notice that was closed stays closed. */
  readonly #told = new Map<string, string | undefined>();
  #loaded: string | undefined;

  /** `onChange` is called once the scripts are known, and whenever they change by a save or a retry. */
  constructor(
    private readonly notices: Notices,
    private readonly onChange: () => void,
  ) {
    void followPlugins((served) => {
      this.#served = served;
      const urls = new Set(served.map(({ url }) => url));
      for (const url of this.#halted.keys()) if (!urls.has(url)) this.#halted.delete(url);
      this.#update();
    });
  }

  get scripts(): PluginScript[] {
    return this.#served.flatMap(({ specifier, name, url }) =>
      url === undefined || this.#halted.has(url) ? [] : [{ specifier, name, url }],
    );
  }

  noteLoaded(faults: readonly PluginFault[]): void {
    this.#loadFaults = faults;
    this.#tell();
  }

  halt({ specifier, place }: PluginTurn): void {
    this.#halted.set(this.#served.find((plugin) => plugin.specifier === specifier)?.url, place);
    this.#update();
  }

  #update(): void {
    const before = this.#loaded;
    this.#loaded = JSON.stringify(this.scripts);
    this.#tell();
    if (this.#loaded !== before) this.onChange();
  }

  #reasonFor({ specifier, url, fault }: ServedPlugin): string | undefined {
    if (fault !== undefined) return `did not build: ${fault}`;
    const place = this.#halted.get(url);
    if (place === undefined) return this.#loadFaults.find((other) => other.specifier === specifier)?.reason;
    return `stopped answering ${place}, and was switched off. Saving a fix of its source brings it back.`;
  }

  #tell(): void {
    for (const plugin of this.#served) {
      const [key, reason] = [`plugin ${plugin.specifier}`, this.#reasonFor(plugin)];
      if (reason === this.#told.get(key)) continue;
      this.#told.set(key, reason);
      const retry = (): void => {
        this.#halted.delete(plugin.url);
        this.#update();
      };
      // With a list of actions, even an empty one, a notice stays.
      const actions = this.#halted.has(plugin.url) ? [{ label: 'Try again', run: retry }] : [];
      const message = `The plugin ${quote(plugin.specifier)} ${reason}`;
      if (reason === undefined) this.notices.close(key);
      else this.notices.show({ kind: 'error', key, message, actions });
    }
  }
}
