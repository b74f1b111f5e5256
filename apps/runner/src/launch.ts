#!/usr/bin/env node
import * as modules from 'node:module';

// Node 22.8 and later can keep compiled code between runs, but only of the modules that load after this call.
(modules as { enableCompileCache?: () => void }).enableCompileCache?.();
await import('./main.ts');
