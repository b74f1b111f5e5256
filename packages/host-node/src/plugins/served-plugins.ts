import { messageOf } from '@grainloom/core';
import { Subject } from 'rxjs';
import { nameOf } from './load-plugins.ts';
import { resolvePluginEntry } from './resolve-plugin.ts';
import { watchBundle } from './browser-bundle.ts';
import type { TrustedPlugin } from './trusted-plugins.ts';
import { sha256Of } from '../files/sha256.ts';

/** A plugin as session.json lists it: with the address of its code, or why it has none. */
interface Listing {
  readonly specifier: string;
  /** For a plugin that does not name itself. */
  readonly name: string;
  readonly url?: string;
  readonly fault?: string;
}

/** The plugins of the command line and the trusted ones, and no others, each in its newest build. */
export class ServedPlugins {
  readonly changes$ = new Subject<void>();
  /** By entry file, in the order of the command line. */
  readonly #builds = new Map<string, Listing & { readonly code?: string }>();

  /** Resolves once each has been built, with or without success. */
  async watch(specifiers: readonly string[], trusted: readonly TrustedPlugin[] = []): Promise<void> {
    const entries = new Map(specifiers.map((given) => [resolvePluginEntry(given, process.cwd()), given]));
    // No plugin runs here, so a given one replaces a trusted one if its file or folder has that one's name.
    const names = new Set(Array.from(entries.keys(), nameOf));
    for (const { name, path } of trusted) {
      if (names.has(name.replace(/^@.*\//, ''))) continue;
      try {
        const entry = resolvePluginEntry(path, process.cwd());
        if (!entries.has(entry)) entries.set(entry, path);
      } catch (error) {
        this.#builds.set(path, { specifier: path, name, fault: messageOf(error) });
      }
    }
    for (const [entry, specifier] of entries) {
      await watchBundle(entry, (bundle) => {
        const url = 'code' in bundle ? `plugins/${sha256Of(bundle.code)}.js` : undefined;
        this.#builds.set(entry, { specifier, name: nameOf(entry), url, ...bundle });
        this.changes$.next();
      });
    }
  }

  get list(): Listing[] {
    return Array.from(this.#builds.values(), ({ code: _code, ...listing }) => listing);
  }

  codeAt(url: string): string | undefined {
    return [...this.#builds.values()].find((build) => build.url === url)?.code;
  }
}
