import { writeFileSync } from 'node:fs';
import { API_PATH, apiReference } from './api-reference.ts';
import { buildKernels } from './kernels.ts';

// The nodes import the kernels, so these must exist before the nodes are loaded.
await buildKernels();
const { nodeReference, REFERENCE_PATH } = await import('./node-reference.ts');
writeFileSync(REFERENCE_PATH, nodeReference());
writeFileSync(API_PATH, apiReference());
