import { Cures, provide, shapeOf } from '@grainloom/core';
import { importPlugin, type WorkerOptions } from '@grainloom/host-web/worker';
import { toNodeType } from '../model/node-types.ts';

/** What the player's worker and an export's have in common. */
export const EDITOR_WORKER = {
  importPlugin,
  services: [
    provide(Cures, () => ({
      loadPlugin: (name) =>
        `Start "grainloom edit" with --plugin to load it.${name ? ` If it is a package that you trust, run "npm install ${name}" and "grainloom plugins add ${name}", and start the editor again.` : ''}`,
      listTypes: '"Add a node" lists the types.',
    })),
  ],
  // A declaration that the page could not show must fail while it is known whose it is.
  vet: (definition) => void shapeOf(toNodeType(definition), {}),
} satisfies WorkerOptions;
