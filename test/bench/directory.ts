// Times a ContentDirectory that serves a collection. Replies are checked after each series, off the clock.
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'vitest';
import { controlPoint, soapEnvelope } from '../support/control-point.ts';
import { chanceOf } from './chance.ts';
import { LARGE_FOLDER } from './collection.ts';
import { timedPost } from './exchange.ts';
import { latencyOf, percentile } from './figures.ts';
import { runWrk } from './wrk.ts';

const PAGE = 50;
const ALL_TRACKS = 'upnp:class derivedfrom "object.item.audioItem" and @refID exists false';
const LOAD = { connections: 16, seconds: 4 };
const CHECKS_UNDER_LOAD = 8;
export const SILENCE_SECONDS = 3;

const startsIn = (titles) => Array(titles.length - PAGE + 1).keys();

function readListing({ status, text }) {
  const body = text();
  expect(status, body).toBe(200);
  const titles = [...body.matchAll(/&lt;dc:title(?:&gt;|>)(.*?)&lt;/g)].map((match) => match[1]);
  expect(body).toContain(`<NumberReturned>${titles.length}<`);
  expect(body.match(/&lt;res /g)?.length, 'resources').toBeGreaterThanOrEqual(titles.length);
  return { titles, total: Number(/<TotalMatches>(\d+)/.exec(body)?.[1]) };
}

/** Walks down from the view of folders, which some servers begin with the served folder and some with its contents. */
export async function findFolder(client, served, ...titles) {
  const view = (await client.browse('0')).objects.find(({ title }) => title.includes('Folders'));
  let folder = (await client.browse(view.id, { count: PAGE })).objects.find(({ title }) => title === served) ?? view;
  for (const wanted of titles) {
    const parent = folder.id;
    folder = undefined;
    for (let start = 0; !folder; start += PAGE * 10) {
      const { objects } = await client.browse(parent, { start, count: PAGE * 10 });
      if (objects.length === 0) throw new Error(`The server has no folder ${wanted}`);
      folder = objects.find(({ title }) => title === wanted);
    }
  }
  return folder.id;
}

/** The kinds of request, each as `{ action, values, check }`. */
function questionsAbout(collection, folder) {
  const inFolder = new Set(collection.largeFolderTitles);
  const descending = collection.largeFolderTitles.toReversed();
  const paging = (start, sort) => ({ Filter: '*', StartingIndex: start, RequestedCount: PAGE, SortCriteria: sort });
  const browse = (start, sort, check) => ({
    action: 'Browse',
    values: { ObjectID: folder, BrowseFlag: 'BrowseDirectChildren', ...paging(start, sort) },
    check,
  });
  const search = (criteria, start, sort, check) => ({
    action: 'Search',
    values: { ContainerID: '0', SearchCriteria: criteria, ...paging(start, sort) },
    check,
  });
  const isPartOf = (titles, start) => (listing) =>
    expect(listing).toEqual({ titles: titles.slice(start, start + PAGE), total: titles.length });
  // With no sort the order is the server's own, but each title must keep one place.
  const [titleAt, placeOf] = [new Map(), new Map()];
  const isSteady = (start) => (listing) => {
    expect([listing.titles.length, listing.total]).toEqual([PAGE, inFolder.size]);
    const strays = listing.titles.filter((title, index) => {
      const place = start + index;
      if (!titleAt.has(place) && !placeOf.has(title)) {
        titleAt.set(place, title);
        placeOf.set(title, place);
      }
      return !inFolder.has(title) || placeOf.get(title) !== place;
    });
    expect(strays).toEqual([]);
  };
  return {
    page: (start) => browse(start, '', isSteady(start)),
    sortedPage: (start) => browse(start, '-dc:title', isPartOf(descending, start)),
    deepPage: (start) => search(ALL_TRACKS, start, '+dc:title', isPartOf(collection.titles, start)),
    titleSearch: (word) =>
      search(`${ALL_TRACKS} and dc:title contains "${word}"`, 0, '', ({ titles, total }) => {
        const matches = collection.titlesWith(word);
        const found = new Set(titles).intersection(new Set(matches));
        expect([found.size, titles.length, total]).toEqual([
          ...Array(2).fill(Math.min(PAGE, matches.length)),
          matches.length,
        ]);
      }),
  };
}

export async function directoryAt(location, collection) {
  const client = await controlPoint(location);
  const { type, control } = client.service();
  const ask = questionsAbout(collection, await findFolder(client, 'Music', LARGE_FOLDER));
  const chance = chanceOf(collection.seed, 'directory');
  const folderStarts = (count) => chance.sample(startsIn(collection.largeFolderTitles), count);
  const written = ({ action, values }) => ({
    headers: { 'Content-Type': 'text/xml; charset="utf-8"', SOAPACTION: `"${type}#${action}"` },
    body: soapEnvelope(type, action, values),
  });

  async function series(questions, pauseMs = 0) {
    const answered = [];
    for (const question of questions) {
      if (pauseMs) await delay(pauseMs);
      const { headers, body } = written(question);
      answered.push({ ...question, ...(await timedPost(control, headers, body)) });
    }
    for (const each of answered) each.check(readListing(each));
    return {
      ...latencyOf(answered),
      bytes: percentile(
        answered.map(({ bytes }) => bytes),
        50,
      ),
    };
  }

  return {
    pages: () => series(folderStarts(100).map(ask.page)),
    sortedPages: () => series(folderStarts(100).map(ask.sortedPage)),
    titleSearches: () => series(chance.sample(collection.words, 60).map(ask.titleSearch)),
    deepPages: () => series(chance.sample(startsIn(collection.titles), 30).map(ask.deepPage)),
    pagesAfterSilence: () => series(folderStarts(3).map(ask.page), SILENCE_SECONDS * 1000),
    /** One after another, for as long as `isWanted` holds. */
    pagesWhile(isWanted, pauseMs) {
      const starts = folderStarts(1000);
      function* questions() {
        for (let turn = 0; isWanted(); turn++) yield ask.page(starts[turn % starts.length]);
      }
      return series(questions(), pauseMs);
    },
    async pagesASecond() {
      const { origin, pathname: path } = new URL(control);
      const requests = folderStarts(1000).map((start) => {
        const { headers, body } = written(ask.page(start));
        return { method: 'POST', path, headers: { ...headers, Connection: 'close' }, body };
      });
      // Reading each reply would slow wrk down, so a few are read beside it, and its own must be of their size.
      const [{ replies, bytes, seconds }, checked] = await Promise.all([
        runWrk(origin, requests, LOAD),
        series(folderStarts(CHECKS_UNDER_LOAD).map(ask.page), (LOAD.seconds * 1000) / (CHECKS_UNDER_LOAD + 2)),
      ]);
      expect(bytes / replies).toBeGreaterThan(checked.bytes * 0.9);
      return replies / seconds;
    },
  };
}
