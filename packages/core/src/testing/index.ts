export { contractChecks, type ContractCheck, type ContractSetup } from './contract.ts';
export { drawView, type Drawn, type ViewSetup } from './draw-view.ts';
export type { TestSignal } from './feeders.ts';
export { runNode, type NodeResult, type NodeSetup } from './run-node.ts';
