#!/usr/bin/env node
import { enableCompileCache } from 'node:module';
import { catchInterruption } from './interruption.ts';
import { COMPILE_CACHE } from './locations.ts';

// Both must be in place before the bulk of the code loads. The variable carries the cache to worker threads.
const interruption = catchInterruption();
process.env.NODE_COMPILE_CACHE ??= COMPILE_CACHE;
enableCompileCache();

const { runProgram } = await import('./program.ts');
await runProgram(process.argv.slice(2), interruption);
