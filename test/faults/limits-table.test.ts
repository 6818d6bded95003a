import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { limitSources } from './limit-sources.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

const UNITS = { KiB: 1024, MiB: 2 ** 20, s: 1000, minutes: 60_000, hours: 3_600_000 };

const rows = new Map(
  [...read('docs/limits.md').matchAll(/^\| ([^*|]+) \| (?!Limit )([^|]+) \|/gm)].map(([, input, limit]) => [
    input,
    limit,
  ]),
);

/** In bytes and milliseconds. */
const numbersIn = (limit) =>
  [...limit.matchAll(/(\d+(?:,\d{3})*)(?: (\w+))?/g)].map(
    ([, digits, unit]) => Number(digits.replaceAll(',', '')) * (UNITS[unit] ?? 1),
  );

/** Most limits are private to their module, so they are read from its source. */
function constantIn(module, name) {
  if (module.startsWith('node:')) return process.getBuiltinModule(module)[name];
  const [, arithmetic] = new RegExp(String.raw`\b${name}(?: =|:) ([\d_e*< ]+)[;,]`).exec(read(`${module}.ts`)) ?? [];
  if (!arithmetic) throw new Error(`${module}.ts has no ${name}`);
  return new Function(`return ${arithmetic}`)() * (/_S(ECONDS)?$/.test(name) ? UNITS.s : 1);
}

test('each row of docs/limits.md has the numbers that the code has', () => {
  const inCode = Object.entries(limitSources).map(([input, sources]) => [
    input,
    sources
      .map((source) => source.split(' '))
      .flatMap(([module, ...names]) => names.map((name) => constantIn(module, name))),
  ]);
  expect(Object.fromEntries([...rows].map(([input, limit]) => [input, numbersIn(limit)]))).toEqual(
    Object.fromEntries(inCode),
  );
});
