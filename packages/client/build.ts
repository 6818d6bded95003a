import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

// One module that a page can load as it is, and its types. The root package exports them as `hearth/client`.
const cwd = import.meta.dirname;
const ownFolder = join(cwd, 'dist');
const [, , outdir = ownFolder] = process.argv;
if (outdir === ownFolder) rmSync(ownFolder, { recursive: true, force: true });
await build({
  absWorkingDir: cwd,
  entryPoints: ['src/index.ts'],
  outdir,
  bundle: true,
  format: 'esm',
  target: 'es2022',
});
const typesOnly = '--noEmit false --noCheck --declaration --emitDeclarationOnly --rootDir src'.split(' ');
execFileSync(join(cwd, '../../node_modules/.bin/tsc'), [...typesOnly, '--outDir', outdir], { cwd, stdio: 'inherit' });
