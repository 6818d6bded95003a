import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { tagRulesOf } from './rules.ts';

const rules = (text = '', settings = {}) =>
  tagRulesOf({ aliasTags: [], ...settings }, new Set(['artist', 'composer']), text);

test.each([
  ['A; B', ['A', 'B']],
  ['A;B;', ['A', 'B']],
  ['A / B', ['A', 'B']],
  ['AC/DC', ['AC/DC']],
  ['Earth, Wind & Fire', ['Earth, Wind & Fire']],
  ['Simon &amp; Garfunkel', ['Simon &amp; Garfunkel']],
])('splits the artist %s', (artist, values) => {
  expect(rules().refine({ artist: [artist], title: ['x; y'] })).toEqual({ artist: values, title: ['x; y'] });
});

test('separators and aliases are settings', () => {
  const custom = rules('@BAND=x\n+GENRE=Pop', { tagSeparators: [' feat. ', '|'], aliasTags: ['BAND:Artist'] });
  expect(custom.refine({ artist: ['A Feat. B; C'], band: ['x'] })).toEqual({
    artist: ['A', 'B; C', 'x'],
    genre: ['Pop'],
  });
});

test.each([
  [
    'replaces',
    '@COMPOSER=Bach\n=COMPOSER=J. S. Bach',
    { composer: ['Bach', 'Liszt'] },
    { composer: ['J. S. Bach', 'Liszt'] },
  ],
  ['compares values by case', '@COMPOSER=bach\n-COMPOSER=bach', { composer: ['Bach'] }, { composer: ['Bach'] }],
  ['deletes', '@Genre=Misc\n-Genre=Misc', { genre: ['Misc'], title: ['t'] }, { title: ['t'] }],
  [
    'adds',
    '@ARTIST=A, B\n=ARTIST=B\n+CONDUCTOR=A\n+X=a=b',
    { artist: ['A, B'] },
    { artist: ['B'], conductor: ['A'], x: ['a=b'] },
  ],
  ['needs every & line', '@A=1\n&B=2\n&C=3\n+D=4', { a: ['1'], b: ['2'] }, { a: ['1'], b: ['2'] }],
  [
    "matches the file's own tags in every group",
    '@GENRE=Piano\n&GENRE=Sonata\n=GENRE=Piano sonata\n@GENRE=Sonata\n&GENRE=Piano\n-GENRE=Sonata',
    { genre: ['Piano', 'Sonata'] },
    { genre: ['Piano sonata'] },
  ],
  ['does not chain', '@A=1\n=A=2\n@A=2\n=A=3', { a: ['1'] }, { a: ['2'] }],
  ['ignores other lines', '# note\n\n@YEAR=99\n =YEAR=0\n=DATE=1999', { date: ['99'] }, { date: ['1999'] }],
  ['matches before splitting', '@ARTIST=A; B\n=ARTIST=A and B', { artist: ['A; B'] }, { artist: ['A and B'] }],
])('the update file %s', (_, text, before, after) => {
  expect([rules(text).refine(before), rules(text).faults]).toEqual([after, []]);
});

test.each([
  ['+A=1', 1, /starts with an "@"/],
  ['@A', 1, /NAME=value/],
  ['@A=1', 1, /no "=", "-" or "\+"/],
  ['@A=1\n=B=2', 2, /name the tag/],
  ['@A=1\n-A=2', 2, /repeat/],
  ['@A=1\n+B=2\n=A=3', 3, /come before/],
  ['@A=1\n=A=3\n&B=2', 3, /come before/],
])('reports %j by its line, and applies only the other groups', (text, line, cause) => {
  const { faults, refine } = rules(`${text}\n@Z=1\n=Z=2`);
  expect(faults).toEqual([{ line, cause: expect.stringMatching(cause) }]);
  expect(refine({ a: ['1'], z: ['1'] })).toEqual({ a: ['1'], z: ['2'] });
});

test('tags change exactly when changes are listed', async () => {
  const line = fc.oneof(
    fc.stringMatching(/^[@&=+-][AB]=[12]$/),
    fc.stringMatching(/^[@&=+-](__proto__|A|)=?$/),
    fc.string({ unit: 'binary' }),
  );
  await fc.assert(
    fc.property(fc.array(line), (lines) => {
      const tags = { a: ['1'], b: ['2'] };
      const { refine, changesTo } = rules(lines.join('\n'));
      const changed = JSON.stringify(refine(tags)) !== JSON.stringify(tags);
      expect(changesTo(tags).some(({ from, to }) => from !== to)).toBe(changed);
    }),
  );
});
