import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VERSION } from '@hearth/runtime';
import { expect, it } from 'vitest';
import { CHECKOUT } from '../../packages/cli/src/locations.ts';
import { startCommand } from '../support/command.ts';
import { startHub } from '../support/hub.ts';
import { writePhoto, writeTrack } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';

// No registry can be reached from here, so this is a copy of a checkout that has its toolchain and its packages.
const place = scratchFolder();
const checkout = join(place, 'my checkout');
mkdirSync(join(checkout, '.toolchain'), { recursive: true });
const parts =
  'hearth .gitignore package.json test/package.json test/node_modules pnpm-* turbo.json tsconfig.base.json packages services node_modules';
const skipped =
  '--exclude=node_modules/.pnpm --exclude=.cache --exclude=.turbo --exclude=packages/cli/dist --exclude=packages/web/dist';
execFileSync('sh', ['-c', `tar -c ${skipped} ${parts} | tar -x -C "$1"`, 'sh', checkout], { cwd: CHECKOUT });
for (const part of ['.toolchain/node_modules', 'node_modules/.pnpm'])
  symlinkSync(join(CHECKOUT, part), join(checkout, part));

mkdirSync(join(place, 'bin'));
symlinkSync('../my checkout/hearth', join(place, 'bin/relative'));
const launcher = join(place, 'hearth');
symlinkSync(join(place, 'bin/relative'), launcher);
const launch = (...args) => startCommand([launcher, ...args], { cwd: '/' }).ended;

it('builds once when two start together, and then not again', async () => {
  const runs = await Promise.all([launch('--version'), launch('--version')]);
  const said = runs.map(({ stderr }) => stderr).join('');
  expect(
    runs.map(({ stdout }) => stdout),
    said,
  ).toEqual([`${VERSION}\n`, `${VERSION}\n`]);
  expect(said.match(/hearth: building/g)).toHaveLength(1);
  writeFileSync(join(checkout, 'packages/cli/src/new.test.ts'), '');
  expect(await launch('setup')).toMatchObject({ code: 0, stdout: 'Hearth is set up\n', stderr: '' });
});

it("serves a relative folder from the bundle, with a service's change built in, and takes signals itself", async () => {
  const source = join(checkout, 'services/stream/src/index.ts');
  writeFileSync(source, `${readFileSync(source)}\nconsole.log('freshly built');\n`);
  utimesSync(source, 0, 0);
  writeTrack(join(place, 'my media/one.flac'), { title: 'One' });
  await writePhoto(join(place, 'my media/two.jpg'));

  const hub = await startHub({ folders: ['my media'], command: [launcher], spawn: { cwd: place } });
  expect(hub.output()).toMatch('freshly built');
  expect(await (await fetch(hub.url)).text()).toMatch('<script type="module"');
  expect(await hub.idle()).toMatchObject({
    library: { tracks: 1, photos: 1, problems: 0 },
    sources: [{ location: join(place, 'my media') }],
  });
  expect(await hub.stop()).toMatchObject({ code: 0 });
});

it('runs nothing stale when the build fails', async () => {
  writeFileSync(join(checkout, 'packages/contracts/src/index.ts'), 'export {');
  expect(await launch('--version')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/hearth: the build failed\n$/),
  });
});
