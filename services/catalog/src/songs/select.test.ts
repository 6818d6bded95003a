import { expect, onTestFinished, test, vi } from 'vitest';
import { compilePattern } from './pattern.ts';
import { MAX_SEARCH_MS, select } from './select.ts';

const songs = Array.from({ length: 1000 }, (_, index) => ({ title: `${'a'.repeat(40)}${index}` }));
const titled = (value) => ({ op: 'compare', field: 'title', comparison: 'matches', value, exact: true });

/** Each look at the clock finds it this much later. */
function hurryClock(stepMs) {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += stepMs));
  onTestFinished(() => clock.mockRestore());
}

test('a pattern that would backtrack for ever is answered', async () => {
  expect(await select(songs, titled('^(a+)+999$'))).toEqual([songs[999]]);
});

test('a long search gives other work its turns, and misses no song', async () => {
  await compilePattern('', false);
  hurryClock(6);
  const other = vi.fn();
  const searching = select(songs, titled('[05]$'));
  setImmediate(other);
  expect((await searching).length).toBe(200);
  expect(other).toHaveBeenCalled();
});

test('a search is given up in the end', async () => {
  hurryClock(MAX_SEARCH_MS / 10);
  await expect(select(songs, titled('b'))).rejects.toThrow('The search was given up after 5 seconds');
});

test.each([
  ['(?i)^\\p{L}ÓGA', 'Jóga'],
  ['^[[:digit:]]{4}\\-', '1959-08'],
  ['\\é\\ \\\\é', 'é \\é'],
])('%s matches %s, as in PCRE', async (source, text) => {
  expect((await compilePattern(source, false))(text)).toBe(true);
});

test.each([
  ['(a)\\1', 'invalid escape sequence: `\\1`'],
  ['(.?){900}'.repeat(3), 'it has more than 5000 steps'],
])('%s is refused', async (source, reason) => {
  await expect(compilePattern(source, false)).rejects.toThrow(`Invalid regular expression: ${reason}`);
});
