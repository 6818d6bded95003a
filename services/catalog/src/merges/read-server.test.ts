import { HearthError } from '@hearth/contracts';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Findings } from './findings.ts';
import { listedItemOf, marksOf } from './listed-item.ts';
import { searchServer } from './search-server.ts';
import { isVague, originalAmong } from './stated-media.ts';
import { PATIENCE, walkServer } from './walk-server.ts';

const res = (url, mime, features = '*', more = {}) => ({
  url: `http://nas/${url}`,
  protocolInfo: `http-get:*:${mime}:${features}`,
  ...more,
});
const base = { tags: {}, resources: [], subtitleUrls: [] };
const folder = (id, more) => ({ ...base, id, title: id, kind: 'folder', ...more });
const track = (id, { url = id, size, ...more } = {}) => ({
  ...{ ...base, id, title: id, kind: 'track', resources: [res(url, 'audio/mpeg', '*', { size })] },
  ...more,
});
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** `tree` gives a container's children, and `searched` picks what Search admits to. */
async function read(tree, searched) {
  const childrenOf = typeof tree === 'function' ? tree : (id) => tree[id] ?? [];
  const all = Object.entries(tree).flatMap(([parentId, children]) => children.map((child) => ({ ...child, parentId })));
  const page = (objects, at) => ({
    objects: objects.slice(at, at + 10),
    next: at + 10 < objects.length ? at + 10 : undefined,
    skipped: 0,
  });
  const browsed = [];
  const server = {
    updateId: async () => '1',
    canSearch: async () => Boolean(searched),
    object: async (id) => ({ ...all.find((each) => each.id === id), childCount: childrenOf(id).length }),
    search: async (criteria, at) =>
      page(criteria.includes('audio') ? searched(all.filter(({ kind, refId }) => kind === 'track' && !refId)) : [], at),
    browse: async (id, at) => browsed.push(id) && page(childrenOf(id), at),
  };
  const found = [];
  const findings = new Findings(async (news) => {
    for (const each of news) found[each.slot] = { ...found[each.slot], ...each };
  });
  await walkServer(server, findings, await searchServer(server, findings));
  return { findings, browsed, paths: found.map(({ item, home }) => [...home.folders, item.title].join('/')).sort() };
}

describe('views', () => {
  test('an item is found once by refID or URL, and placed in its folder', async () => {
    const { paths } = await read({
      0: [folder('All'), folder('Browse Folders')],
      All: [track('x', { refId: 'a', title: 'a' }), track('y', { url: 'b', title: 'b' })],
      'Browse Folders': [folder('Album')],
      Album: [track('a'), track('b')],
    });
    expect(paths).toEqual(['Album/a', 'Album/b']);
  });

  test("Gerbera's three titles and URLs for a file are one item, in whatever order, and its twin stays apart", async () => {
    const entry = (view, title) =>
      track(`${view} ${title}`, { title, size: 500, tags: { artist: ['Ann'], album: ['First'] } });
    const views = {
      'PC Directory': ['1.mp3', '2.mp3'],
      Songs: ['One', 'Two'],
      Full: ['Ann - First - One', 'Ann - First - Two'],
    };
    const tree = Object.fromEntries(Object.entries(views).map(([id, all]) => [id, all.map((t) => entry(id, t))]));
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(Object.keys(views), { minLength: 3 }), async (order) => {
        expect((await read({ ...tree, 0: order.map((id) => folder(id)) })).paths).toEqual(['One', 'Two']);
      }),
    );
  });

  test('items of one title with no size stay apart, and relayed ones are left out', async () => {
    const { paths, browsed } = await read({
      0: [
        track('1', { title: 'a' }),
        track('2', { title: 'a' }),
        track('3', { relayed: true }),
        folder('r', { relayed: true }),
      ],
    });
    expect({ paths, browsed }).toEqual({ paths: ['a', 'a'], browsed: ['0'] });
  });
});

describe('walking', () => {
  test('ends on any graph of containers, cycles included, with every item that can be reached', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(fc.nat(14), { maxLength: 4 }), { minLength: 15, maxLength: 15 }),
        async (edges) => {
          const reached = new Set([0]);
          for (const from of reached) for (const to of edges[from]) reached.add(to);
          const { findings } = await read((id) => [track(`t${id}`), ...edges[id].map((to) => folder(`${to}`))]);
          expect(findings.count).toBe(reached.size);
        },
      ),
    );
  });

  test('an endless tree of tags hides nothing that lies deep beside it', async () => {
    const { paths, browsed, findings } = await read((id) => {
      if (id === '0') return [folder('tag'), folder('d')];
      if (id.startsWith('tag')) return [track('old'), ...many(8, (index) => folder(`${id}.${index}`))];
      return id.length < 12 ? [folder(`${id}d`)] : [track('deep')];
    });
    expect(paths.map((path) => path.split('/').at(-1))).toEqual(['deep', 'old']);
    expect(browsed.length).toBeLessThan(PATIENCE + 50);
    expect(findings.complete).toBe(true);
  });

  test('a container that fails hides no other, and makes the reading incomplete', async () => {
    const { paths, findings } = await read((id) => {
      if (id === 'bad') throw new HearthError('unavailable', 'It answered 501');
      return id === '0' ? [folder('bad'), folder('good')] : [track('a')];
    });
    expect(paths).toEqual(['good/a']);
    expect(findings).toMatchObject({ complete: false, problems: ['"/bad" cannot be read: It answered 501'] });
  });
});

describe('Search', () => {
  const albums = many(120, (index) => `album${index}`);
  const tree = {
    0: [folder('Views'), folder('Folders')],
    Views: albums.map((id) => folder(`view ${id}`)),
    Folders: albums.map((id) => folder(id)),
    ...Object.fromEntries(albums.map((id) => [id, many(3, (index) => track(`${id}-${index}`))])),
    ...Object.fromEntries(albums.map((id) => [`view ${id}`, [track(`ref ${id}`, { refId: `${id}-0` })]])),
  };

  test('spares the browsing of what it accounts for', async () => {
    const { paths, browsed } = await read(tree, (all) => all);
    expect(paths).toHaveLength(360);
    expect(paths[0]).toBe('album0/album0-0');
    expect(browsed).not.toContain('Folders');
    expect(browsed.length).toBeLessThan(60);
  });

  test.each([
    ['nothing', () => []],
    ['only its first results', (all) => all.slice(0, 300)],
    ['all but one', (all) => all.filter(({ id }) => id !== 'album110-2')],
    [
      'a fault',
      () => {
        throw new HearthError('invalid', 'Unsupported criteria');
      },
    ],
  ])('that gives %s loses no item', async (_, searched) => {
    expect((await read(tree, searched)).paths).toHaveLength(360);
  });
});

describe('resources', () => {
  test.each([
    ['track', [res('no', 'audio/mpeg', 'DLNA.ORG_CI=1'), res('no', 'audio/L16'), res('yes', 'audio/x-flac')], 'flac'],
    ['track', [res('no', 'audio/wav'), res('yes', 'audio/x-m4a', '*', { size: 9 })], 'm4a'],
    [
      'video',
      [res('no', 'image/jpeg'), res('no', 'text/srt'), res('yes', 'video/mpeg', 'DLNA.ORG_PN=MPEG_TS_SD_EU_ISO')],
      'ts',
    ],
    [
      'photo',
      [res('no', 'image/jpeg', '*', { width: 9, height: 9 }), res('yes', 'image/png', '*', { width: 90, height: 90 })],
      'png',
    ],
    ['photo', [res('no', 'image/jpeg', 'DLNA.ORG_PN=JPEG_TN'), res('yes', 'image/jpeg')], 'jpg'],
  ])('the original of a %s is chosen (%#)', (kind, resources, extension) => {
    expect(originalAmong(resources, kind)).toMatchObject({ url: 'http://nas/yes', media: { extension } });
  });

  test('only a track that is fully described needs no probe', () => {
    const media = { durationMs: 1234, audio: { codec: 'mp3', sampleRate: 44_100, channels: 2 } };
    const all = [media, { ...media, durationMs: 1000 }, { ...media, audio: undefined }];
    expect(all.map((each) => isVague('track', each))).toEqual([false, true, true]);
  });

  test('any text and numbers give an item that Postgres can hold', async () => {
    const [text, number] = [fc.string({ unit: 'binary' }), fc.double()];
    await fc.assert(
      fc.property(text, text, number, number, (title, date, size, durationMs) => {
        const resources = [res('a', 'audio/mpeg', '*', { size, durationMs })];
        const item = listedItemOf(track(title, { date, tags: { artist: [date] }, resources }), 'track');
        expect(JSON.stringify([item, marksOf(item)])).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])|:null/);
        expect(Number.isSafeInteger(item.media.size ?? 0)).toBe(true);
      }),
    );
  });
});
