// The course that every server runs, alone on the machine, and the rows that compare two runs of it.
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from 'vitest';
import { launch } from './contenders.ts';
import { directoryAt, SILENCE_SECONDS } from './directory.ts';
import { corePercent, memoryMb } from './footprint.ts';
import { measureMpdLibrary } from './mpd-library.ts';

const SETTLING_MS = 3000;

/** Nothing is asked beforehand to warm a cache, so the worst time of a series is often that of its first request. */
export async function runCourse(contender, collection, { idleSeconds } = {}) {
  const { location, mpdPort } = contender;
  const server = await launch(contender);
  const figures = { firstStart: server.startSeconds, scan: await server.scanned(collection.titles.length) };
  await delay(SETTLING_MS);

  const directory = location && (await directoryAt(location, collection));
  if (directory) {
    for (const name of ['pages', 'sortedPages', 'titleSearches', 'deepPages', 'pagesASecond']) {
      figures[name] = await directory[name]();
    }
  }
  if (mpdPort) Object.assign(figures, await measureMpdLibrary(mpdPort, collection));
  figures.memory = memoryMb(server.pid);
  if (directory) figures.pagesAfterSilence = await directory.pagesAfterSilence();
  if (idleSeconds) figures.idle = await corePercent(server.pid, () => delay(idleSeconds * 1000));
  await server.stop();

  const restarted = await launch(contender);
  // To be ready is to have the library, and not only to listen.
  if (location) await (await directoryAt(location, collection)).pages();
  else await measureMpdLibrary(mpdPort, collection);
  expect(await restarted.stop()).toMatchObject({ code: 0 });
  return { ...figures, restart: restarted.startSeconds };
}

const FIGURES = {
  firstStart: ['First start, until it answers', 's'],
  scan: ['First scan, from then', 's'],
  pages: ['Page of 50'],
  sortedPages: ['Page of 50, sorted by title'],
  pagesAfterSilence: [`Page after ${SILENCE_SECONDS} s of silence`],
  pagesASecond: ['Pages a second, 16 clients', ''],
  titleSearches: ['Title search'],
  deepPages: ['Deep page of all tracks'],
  mpdSearch: ['MPD search title'],
  mpdList: ['MPD list album group albumartist'],
  memory: ['Memory of all processes', 'MB'],
  restart: ['Restart, until it answers', 's'],
  idle: ['Idle, of one core', '%'],
};

/** Rows for the figures that `aims` names, in its order. A series is judged by its median. */
export function rowsOf(ours, theirs, aims) {
  return Object.entries(aims).flatMap(([name, aim]) => {
    const [[measure, unit], a, b] = [FIGURES[name], ours[name], theirs[name]];
    if (unit !== undefined) return [[measure, unit, a, b, aim]];
    return [
      [`${measure}, median`, 'ms', a.median, b.median, aim],
      [`  worst of ${a.count}`, 'ms', a.worst, b.worst],
      ...(name === 'pages' ? [['  size of the reply', 'KB', a.bytes / 1000, b.bytes / 1000]] : []),
    ];
  });
}
