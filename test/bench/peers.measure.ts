import { test } from 'vitest';
import { writeCollection } from './collection.ts';
import { hearth, minidlna, mpd } from './contenders.ts';
import { rowsOf, runCourse } from './course.ts';
import { SEED, TRACKS } from './options.ts';
import { atMost, printComparison, ratioAtLeast, ratioAtMost, under } from './table.ts';

const IDLE_SECONDS = 30;
const BESIDE_MINIDLNA = {
  firstStart: undefined,
  scan: ratioAtMost(1 / 3),
  pages: ratioAtMost(0.6),
  sortedPages: ratioAtMost(0.2),
  pagesAfterSilence: undefined,
  pagesASecond: ratioAtLeast(4),
  titleSearches: ratioAtMost(0.04),
  deepPages: ratioAtMost(0.02),
  memory: atMost(400),
  restart: atMost(3),
  idle: under(1),
};
const BESIDE_MPD = {
  scan: ratioAtMost(1),
  mpdSearch: ratioAtMost(1 / 3),
  mpdList: ratioAtMost(1 / 3),
  memory: undefined,
  restart: undefined,
};

test('beside MiniDLNA and MPD', async () => {
  const collection = writeCollection(TRACKS, SEED);
  const ofMinidlna = await runCourse(await minidlna(collection.folder), collection);
  const ofMpd = await runCourse(await mpd(collection.folder), collection);
  const ours = await runCourse(await hearth([collection.folder]), collection, { idleSeconds: IDLE_SECONDS });

  const title = `${TRACKS.toLocaleString('en')} tracks, seed ${SEED}`;
  printComparison(title, ['Hearth', 'MiniDLNA'], rowsOf(ours, ofMinidlna, BESIDE_MINIDLNA));
  printComparison(title, ['Hearth', 'MPD'], rowsOf(ours, ofMpd, BESIDE_MPD));
});
