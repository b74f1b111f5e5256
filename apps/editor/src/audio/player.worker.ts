import { Diagnostics, provide, shapeOf, type Catalog } from '@grainloom/core';
import { addedPluginOf, createEngine, Keyboard } from '@grainloom/host';
import { HeldKeys } from '@grainloom/host/live';
import { setUpWorker } from '@grainloom/host-web/worker';
import { Subject } from 'rxjs';
import { toNodeType, type TypeList } from '../model/node-types.ts';
import { EDITOR_WORKER } from './editor-worker.ts';
import { GraphFollower } from './graph-follower.ts';
import type { Command, Report } from './messages.ts';
import { findUpgrades } from './upgrades.ts';

function listTypes(catalog: Catalog): TypeList {
  const outputs = catalog.definitions.flatMap((definition) => Object.values(shapeOf(definition, {}).outputs));
  const portTypes = new Set(outputs.map(({ type }) => type.name));
  return {
    nodes: catalog.definitions.map((definition) => ({
      ...toNodeType(definition),
      plugin: addedPluginOf(catalog, definition.type),
    })),
    pictured: [...portTypes].filter((name) => catalog.viewOf(name)?.live !== undefined),
  };
}

const report = (message: Report): void => postMessage(message);
const keys = new HeldKeys();
const problems = new Subject<void>();
const fileChanges = new Subject<void>();

const { faults, ...setup } = await setUpWorker({
  ...EDITOR_WORKER,
  services: [
    ...EDITOR_WORKER.services,
    provide(Keyboard, () => keys.keyboard),
    provide(Diagnostics, () => ({ report: () => problems.next() })),
  ],
  onFileChange: () => fileChanges.next(),
  announce: (turn) => report({ kind: 'turn', turn }),
});
const engine = createEngine(setup);
const follower = new GraphFollower(engine, report);
problems.subscribe(() => follower.noteProblem());
fileChanges.subscribe(() => follower.follow());

// The page sends no command before it has heard `ready`.
addEventListener('message', ({ data }: MessageEvent<Command>) => {
  if (data.kind === 'document') follower.follow(data.document);
  else if (data.kind === 'play') follower.play(data);
  else if (data.kind === 'stop') follower.stop();
  else if (data.kind === 'watch') follower.watch(data.requests);
  else if (data.kind === 'key') keys.press(data);
  else if (data.kind === 'upgrade')
    report({
      kind: 'upgrades',
      question: data.question,
      upgrades: findUpgrades(data.document, engine.catalog),
    });
  else report({ kind: 'pong' });
});
const keyboardTypes = engine.catalog.definitions
  .filter(({ services }) => Object.values(services).includes(Keyboard))
  .map(({ type }) => type);
report({ kind: 'ready', types: listTypes(engine.catalog), keyboardTypes, faults });
