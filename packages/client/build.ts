import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

// One module that a page can load as it is, and its types. The root package exports them as `hearth/client`.
process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });
await build({ entryPoints: ['src/index.ts'], outdir: 'dist', bundle: true, format: 'esm', target: 'es2022' });
const typesOnly = '--noEmit false --noCheck --declaration --emitDeclarationOnly --rootDir src --outDir dist';
execFileSync('../../node_modules/.bin/tsc', typesOnly.split(' '), { stdio: 'inherit' });
