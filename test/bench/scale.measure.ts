import { test } from 'vitest';
import { cleanUp } from '../support/scratch.ts';
import { writeCollection } from './collection.ts';
import { hearth } from './contenders.ts';
import { rowsOf, runCourse } from './course.ts';
import { SEED, TRACKS } from './options.ts';
import { atMost, printComparison, ratioAtMost } from './table.ts';

const SIZES = [TRACKS, TRACKS * 10];
const TIMEOUT_MS = 3_600_000;
const AIMS = {
  scan: ratioAtMost(12),
  pages: ratioAtMost(2),
  sortedPages: ratioAtMost(2),
  pagesAfterSilence: undefined,
  pagesASecond: undefined,
  titleSearches: ratioAtMost(2),
  deepPages: ratioAtMost(2),
  mpdSearch: ratioAtMost(2),
  // Its reply is ten times as long.
  mpdList: undefined,
  memory: atMost(700),
  restart: undefined,
};

test('with ten times the tracks', { timeout: TIMEOUT_MS }, async () => {
  const runs = [];
  for (const size of SIZES) {
    const collection = writeCollection(size, SEED);
    runs.push(await runCourse(await hearth([collection.folder]), collection));
    await cleanUp();
  }
  const [small, large] = runs;
  const names = SIZES.map((size) => `${size.toLocaleString('en')} tracks`).reverse();
  printComparison(`Hearth, seed ${SEED}`, names, rowsOf(large, small, AIMS));
});
