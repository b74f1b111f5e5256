// Declaring nodes and plugins
export type * from './node/context.ts';
export { defineNode, type NodeDeclaration, type NodeDefinition } from './node/define-node.ts';
export { fillBlocks, LAST_BLOCK, mapChannels } from './node/operators.ts';
export type * from './node/params.ts';
export { defaultOf, linkTypeOf, param } from './node/params.ts';
export { StepTimer } from './node/step-timer.ts';
export { delayEvents, eventsEvery, throttleEvents, type Seconds } from './node/time-operators.ts';
export { definePlugin, Plugin, type PluginDeclaration } from './plugins/plugin.ts';
export {
  AddedTypes,
  Cures,
  defineService,
  Diagnostics,
  FileAccess,
  Keyboard,
  provide,
  SoundDecoding,
  TextDecoding,
  TurnListener,
  type FileBytes,
  type GetService,
  type KeyEvent,
  type KeyExpression,
  type Provider,
  type Service,
} from './plugins/services.ts';
export type * from './ports/items.ts';
export type * from './ports/port-type.ts';
export { defineEventType, defineValueType } from './ports/port-type.ts';
export { HeldNotes, idOfKey, noteAt } from './ports/notes.ts';
export { OutputBlock } from './ports/output-block.ts';
export { channelOf, createBlock, isQuiet, withChannels, type SignalBlock } from './ports/signal-block.ts';
export { SoundCollector } from './ports/sound-collector.ts';
export { port } from './ports/standard.ts';
export * from './views/view.ts';
export { LIMITS } from './limits.ts';
export * from './problems.ts';
export { Random } from './random.ts';
export { BLOCK_SIZE, frameAt } from './time.ts';

// Graph documents
export * from './document/document.ts';
export { formatDocument, inSavedOrder } from './document/format-document.ts';
export * from './document/links.ts';
export { locateProblems } from './document/locate.ts';
export { applyOverrides, unknownSnapshot, type Overrides } from './document/overrides.ts';
export { parseJson } from './document/parse-json.ts';
export { GRAPH_TOO_LARGE, readDocument, toDocument } from './document/read-document.ts';
export { ENTRY_NUMBERS, MIDI_NUMBERS, readEntry } from './document/read-timeline.ts';
export { mapTimedValues } from './document/timed-values.ts';
export { GRAPH_SETTINGS } from './document/settings.ts';

// Hosting
export { describeRange, describeRow, isSameValue, readNumber, readParam } from './node/param-values.ts';
export { inputTypeOf, shapeOf, type NodeShape } from './node/shape.ts';
export type { Plan, PlannedNode, PlanTarget } from './plan/plan.ts';
export { linkFault } from './plan/resolve-links.ts';
export { migratedParams } from './plan/resolve-node.ts';
export { besideFile, normalFileName } from './subgraphs/file-names.ts';
export { NodeOutlines, type IncludedGraphs, type NodeOutline } from './subgraphs/node-outlines.ts';
export { isValidPortName } from './document/read-interface.ts';
export { Catalog } from './plugins/catalog.ts';
export { Engine, resolveServices, type EngineOptions } from './plugins/engine.ts';
export { RunClock } from './runtime/clock.ts';
export * from './runtime/offline.ts';
export type { Run } from './runtime/run.ts';
export type { TappedSignal } from './runtime/tap.ts';
export { blockFrameAt, byEffect, cueOf, type Cue, type Edit } from './timeline/cue.ts';
export { upgradeGraph } from './timeline/upgrade-graph.ts';
export { HeldKeys } from './timeline/held-keys.ts';
export { nearestName, quote, quoteAll, suggestName } from './wording.ts';
export { inspectedPlugin } from './plugins/inspection.ts';
export { readPlugin } from './plugins/read-plugin.ts';
export { Ramp } from './timeline/ramp.ts';
