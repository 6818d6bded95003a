import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { settingForms } from './forms.ts';

const code = (text) => (text === undefined ? '' : `\`${text}\``);

function rowOf({ fileKey, flag, variable, kind, default: fallback, description }) {
  const shown = typeof fallback === 'object' ? undefined : fallback;
  const cells = [
    ...[fileKey, flag, variable, shown].map(code),
    kind === 'list' ? `${description} (list)` : description,
  ];
  return `| ${cells.join(' | ')} |`;
}

it('are all in docs/settings.md, as the schema has them', () => {
  const page = readFileSync(new URL('../../../../docs/settings.md', import.meta.url), 'utf8');
  const rows = page.split('\n').filter((line) => line.startsWith('|'));
  expect(rows.slice(2)).toEqual(settingForms.map(rowOf));
});
