import { Cures, provide, shapeOf } from '@grainloom/core';
import { importPlugin, type WorkerOptions } from '@grainloom/host-web/worker';
import { toNodeType } from '../model/node-types.ts';

/** What the player's worker and an export's have in common. */
export const EDITOR_WORKER = {
  importPlugin,
  services: [
    provide(Cures, () => ({
      loadPlugin: () => 'Start "grainloom edit" with --plugin to load it.',
      listTypes: '"Add a node" lists the types.',
    })),
  ],
  // A declaration that the page could not show must fail while it is known whose it is.
  vet: (definition) => void shapeOf(toNodeType(definition), {}),
} satisfies WorkerOptions;
