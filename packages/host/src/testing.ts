// The entry 'grainloom/testing'. Each name here is a promise.

import type { NodeDefinition, Params, Ports, Provider } from '@grainloom/core';
import * as bare from '@grainloom/core/testing';
import type { ContractCheck, ContractSetup, NodeResult, NodeSetup } from '@grainloom/core/testing';
import { builtInServices } from './engine.ts';

export type { Params, Ports, PortSpec, Provider } from '@grainloom/core';
export { drawView } from '@grainloom/core/testing';
export type {
  Drawn,
  ViewSetup,
  ContractCheck,
  ContractSetup,
  NodeResult,
  NodeSetup,
  TestSignal,
} from '@grainloom/core/testing';

function withBuiltInServices<Setup extends { readonly services?: readonly Provider[] }>(setup: Setup): Setup {
  return { ...setup, services: [...builtInServices, ...(setup.services ?? [])] };
}

/** Runs one node in the real runtime. Rejects with a `GraphError` or a `NodeFailure`, as a render would. */
export function runNode<I extends Ports, O extends Ports, P extends Params>(
  definition: NodeDefinition<I, O, P>,
  setup: NoInfer<NodeSetup<I, P>> = {},
): Promise<NodeResult<O>> {
  return bare.runNode(definition, withBuiltInServices(setup));
}

/** What every node must do, for any test runner. Inputs that `setup` leaves out get their port type's examples. */
export function contractChecks(definition: NodeDefinition, setup: ContractSetup = {}): ContractCheck[] {
  return bare.contractChecks(definition, withBuiltInServices(setup));
}
