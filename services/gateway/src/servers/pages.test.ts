import { HearthError } from '@hearth/contracts';
import { parseSearchCriteria } from '@hearth/upnp';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchCriteria } from './criteria.ts';
import { browsePage, MAX_SORTED_OBJECTS, searchPage } from './pages.ts';

const folder = (id) => ({ id, title: id, kind: 'folder', class: 'object.container', tags: {}, resources: [] });
const track = (id, title, size = 100) => ({
  ...{ id, title, kind: 'track', class: 'object.item.audioItem', tags: { artist: ['Ann'], album: ['Blue'] } },
  resources: [{ url: `http://nas/${id}`, protocolInfo: 'http-get:*:audio/mpeg:*', size }],
});

/** It can neither sort nor search, and gives two objects at a time. */
const plainServer = (tree) => ({
  capabilities: async () => ({ searchAttrs: [], sortAttrs: [] }),
  async browse(id, { offset }) {
    if (!tree[id]) throw new HearthError('not-found', 'Gone');
    const next = offset + 2 < tree[id].length ? offset + 2 : undefined;
    return { objects: tree[id].slice(offset, offset + 2), next, skipped: 0 };
  },
});
const ALL = { offset: 0, limit: 100 };
const BY_TITLE = { ...ALL, sort: [{ field: 'title', descending: false }] };
const titles = ({ objects }) => objects.map(({ title }) => title);

test('the hub sorts for a server, with numbers as numbers and without regard to case or accents', async () => {
  const server = plainServer({ 0: ['b10', 'B9', 'Ápex', 'c'].map((title) => track(title, title)) });
  expect(titles(await browsePage(server, '0', BY_TITLE))).toEqual(['Ápex', 'B9', 'b10', 'c']);
  expect(await browsePage(server, '0', { ...BY_TITLE, offset: 1, limit: 2 })).toMatchObject({ next: 3, total: 4 });
});

test('a walk survives a loop and a container that has gone, and gives each file once under its best title', async () => {
  const server = plainServer({
    0: [track('1', 'Ann - Blue - River'), track('2', 'a.mp3'), folder('gone'), folder('more'), track('5', 'b.mp3')],
    more: [folder('0'), track('3', 'River'), track('4', 'River'), track('6', 'River', 200)],
  });
  const page = await searchPage(server, '0', { ...ALL, kind: ['track'] });
  expect([titles(page), page.skipped]).toEqual([['River', 'River', 'b.mp3'], 1]);
  const criteria = 'res@size > "150" and upnp:artist = "ANN"';
  expect((await searchPage(server, '0', { ...ALL, criteria })).objects).toMatchObject([{ id: '6' }]);
});

test('criteria that a server refuses are applied by the hub', async () => {
  const server = {
    ...plainServer({ 0: [track('1', 'River')] }),
    capabilities: async () => ({ searchAttrs: ['*'], sortAttrs: [] }),
    search: () => Promise.reject(new HearthError('invalid', 'No')),
  };
  expect(titles(await searchPage(server, '0', ALL))).toEqual(['River']);
});

test('an endless list or tree ends in an error that says what to do', async () => {
  let count = 0;
  const endless = (make, next) => ({
    ...plainServer({}),
    browse: async () => ({ objects: Array.from({ length: 50 }, () => make(`${count++}`, 'x')), next, skipped: 0 }),
  });
  await expect(browsePage(endless(track, 1), '0', BY_TITLE)).rejects.toThrow(`at most ${MAX_SORTED_OBJECTS}`);
  await expect(searchPage(endless(folder), '0', { ...ALL, kind: ['track'] })).rejects.toThrow('merge the');
});

test('a word stays one value in the criteria, whatever it holds', async () => {
  await fc.assert(
    fc.property(fc.string({ minLength: 1 }), (word) => {
      expect(parseSearchCriteria(searchCriteria({ q: [word] }, ['dc:title']))).toMatchObject({ value: word });
    }),
  );
});
