import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { ownedSchemas } from '../../packages/cli/src/backup/schemas.ts';
import { FORMAT } from '../../packages/cli/src/data-folder/claim.ts';
import { hearth } from '../support/command.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { writeTrack } from '../support/media.ts';
import { preparedDataFolder } from '../support/postgres.ts';
import { playerOf } from '../support/queue-players.ts';
import { scratchFolder } from '../support/scratch.ts';

const [media, scratch] = [scratchFolder(), scratchFolder()];
const file = join(scratch, 'hub.backup');
const AWKWARD = 'back\\slash \\. "é"';
let hub;
let before;

async function stateOf(running) {
  const library = libraryOf(running);
  const { udn, name, library: counts } = await running.idle();
  const tracks = await library.list('Music', 'All Tracks');
  return {
    udn,
    name,
    token: running.token,
    counts: [counts.files, counts.tracks, counts.albums],
    tracks: tracks.map(({ id, title, stickers }) => ({ id, title, stickers })),
    kept: await library.titles('Playlists', AWKWARD),
    queue: await playerOf(running, AWKWARD).entries(),
    modes: (await playerOf(running, AWKWARD).describe()).modes,
  };
}

beforeAll(async () => {
  for (let index = 0; index < 300; index++)
    writeTrack(join(media, `${index}.mp3`), { title: `Song ${index}`, album: 'A' });
  const data = await preparedDataFolder();
  writeFileSync(join(data, 'hearth.toml'), 'name = "Attic"\ntag_update = "fixes.txt"\n');
  writeFileSync(join(data, 'fixes.txt'), '@TITLE=Song 1\n=TITLE=Fixed\n');
  hub = await startHub({ folders: [media], data });
  await hub.idle();
  const library = libraryOf(hub);
  const { id } = await library.find('Music', 'All Tracks', 'Fixed');
  await library.send('POST', 'playlists', { title: AWKWARD, items: [id] });
  await library.send('PATCH', `objects/${id}/stickers`, { rating: 9, note: 'two\nlines\n\\.\n' });
  await library.send('POST', 'players', { name: AWKWARD });
  const player = playerOf(hub, AWKWARD);
  await player.command('add', { items: ['tracks'] });
  await player.command('move', { entries: [300, 7], to: 0 });
  await player.command('modes', { shuffle: true });
  before = await stateOf(hub);
  expect(before.queue).toHaveLength(300);
});

test('a backup taken during writes restores, in another data folder, to one moment of the same hub', async () => {
  const { send } = libraryOf(hub);
  const items = before.tracks.slice(0, 3).map(({ id }) => id);
  let saved = false;
  const writing = (async () => {
    while (!saved) await send('POST', 'playlists', { title: 'meanwhile', items });
  })();
  expect(await hub.cli('backup', file)).toMatchObject({ code: 0, stdout: `Saved ${file}\n` });
  saved = true;
  await writing;
  expect(statSync(file).mode & 0o077).toBe(0);

  const data = await preparedDataFolder();
  expect(await hearth(['restore', file, '--data', data])).toMatchObject({ code: 0 });
  const restored = await startHub({ folders: [media], data });
  expect(await stateOf(restored)).toEqual(before);
  expect((await restored.status()).scan.read).toBe(0);
  const meanwhile = (await libraryOf(restored).list('Playlists')).filter(({ title }) => title === 'meanwhile');
  expect(new Set(meanwhile.map(({ childCount }) => childCount))).toEqual(new Set([3]));
  const added = await libraryOf(restored).send('POST', 'playlists', { title: 'new' });
  expect([added.childCount, meanwhile.some(({ id }) => id === added.id)]).toEqual([0, false]);
  await restored.stop();
});

test('nothing is replaced unasked, or by a backup that is wrong', async () => {
  const refusal = async (...words) => {
    const { code, stderr } = await hub.cli(...words);
    expect([code, stderr.trim().split('\n').length]).toEqual([1, 1]);
    return stderr;
  };
  const variant = (bytes) => {
    writeFileSync(join(scratch, 'variant'), bytes);
    return ['restore', join(scratch, 'variant'), '--force'];
  };
  const edited = (from, to) => variant(gzipSync(gunzipSync(readFileSync(file)).toString().replace(from, to)));
  expect(await refusal('backup', file)).toMatch(/exists: give --force/);
  expect(await refusal('restore', file, '--force')).toMatch(/is running/);
  await hub.stop();
  expect(await refusal('restore', file)).toMatch(/already has a library/);
  expect(await refusal('restore', join(scratch, 'missing'))).toMatch(/no such file/);
  expect(await refusal(...variant('text'))).toMatch(/not a Hearth backup/);
  expect(await refusal(...variant(readFileSync(file).subarray(0, -5)))).toMatch(/nothing was changed: It is damaged/);
  expect(await refusal(...edited(/"catalog":\d+/, '"catalog":99'))).toMatch(/newer release/);
  expect(await refusal(...edited('"hearthBackup":1', '"hearthBackup":2'))).toMatch(/newer release/);
  expect(await refusal(...edited('"fixes.txt"', '"../fixes.txt"'))).toMatch(/outside the data folder/);
  await hub.restart();
  expect(await stateOf(hub)).toEqual(before);
});

test('a forced restore first saves what it replaces', async () => {
  await libraryOf(hub).send('POST', 'playlists', { title: 'after the backup' });
  await hub.stop();
  const { stdout } = await hub.cli('restore', file, '--force');
  const saved = /replaced as (.*)/.exec(stdout)[1];
  expect(gunzipSync(readFileSync(saved)).includes('after the backup')).toBe(true);
  await hub.restart();
  expect(await libraryOf(hub).titles('Playlists')).not.toContain('after the backup');
});

test.each([['backup'], ['restore', file], ['service', 'gateway'], ['init']])(
  '%s leaves a data folder from a newer release untouched',
  async (...words) => {
    const data = scratchFolder();
    writeFileSync(join(data, 'format'), `${FORMAT + 1}\n`);
    expect((await hearth([...words, '--data', data])).stderr).toMatch(/upgrade Hearth/);
    expect(readdirSync(data)).toEqual(['format']);
  },
);

test('there is no backup of a folder that no hub has used', async () => {
  const data = join(scratchFolder(), 'typo');
  expect((await hearth(['backup', '--data', data])).stderr).toMatch(/nothing to back up/);
  expect(existsSync(data)).toBe(false);
});

test("the data folder's format rises with every migration, so that an older release refuses it before starting anything", () => {
  const versionsByFormat = { 1: { catalog: 1, discovery: 1, gateway: 1, playback: 1, sync: 1 } };
  expect(Object.fromEntries(ownedSchemas.map(({ name, migrations }) => [name, migrations.length]))).toEqual(
    versionsByFormat[FORMAT],
  );
});
