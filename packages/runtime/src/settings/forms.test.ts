import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { settingForms } from './forms.ts';

const code = (text) => (text === undefined ? '' : `\`${text}\``);

function rowOf({ fileKey, flag, variable, kind, default: fallback, description }) {
  const shown = typeof fallback === 'object' ? undefined : fallback;
  return [...[fileKey, flag, variable, shown].map(code), kind === 'list' ? `${description} (list)` : description];
}

it('are all in docs/settings.md, as the schema has them', () => {
  const page = readFileSync(new URL('../../../../docs/settings.md', import.meta.url), 'utf8');
  const rows = page.split('\n').filter((line) => line.startsWith('|'));
  const cellsOf = (row) =>
    row
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim());
  expect(rows.slice(2).map(cellsOf)).toEqual(settingForms.map(rowOf));
});
