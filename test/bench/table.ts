import { cpus, loadavg } from 'node:os';

const spell = (value) =>
  value.toLocaleString('en', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
const withUnit = (value, unit) => (value === undefined ? '' : `${spell(value)}${/^\w/.test(unit) ? ' ' : ''}${unit}`);

/** Aims are for the ratio of our figure to theirs, or for our figure itself. */
export const ratioAtMost = (limit) => ({
  text: () => `ratio ≤ ${spell(limit)}`,
  isMet: (ours, theirs) => ours / theirs <= limit,
});
export const ratioAtLeast = (limit) => ({
  text: () => `ratio ≥ ${spell(limit)}`,
  isMet: (ours, theirs) => ours / theirs >= limit,
});
export const atMost = (limit) => ({ text: (unit) => `≤ ${withUnit(limit, unit)}`, isMet: (ours) => ours <= limit });
export const under = (limit) => ({ text: (unit) => `< ${withUnit(limit, unit)}`, isMet: (ours) => ours < limit });

function cellsOf([measure, unit, ours, theirs, aim]) {
  if (!Number.isFinite(ours)) throw new Error(`"${measure}" was not measured`);
  const verdict = aim ? [aim.text(unit), aim.isMet(ours, theirs) ? 'met' : 'MISSED'] : ['', ''];
  return [measure, withUnit(ours, unit), withUnit(theirs, unit), theirs ? spell(ours / theirs) : '', ...verdict];
}

/** Prints Markdown. A row is `[measure, unit, ours, theirs, aim]`, and may lack the last two. */
export function printComparison(title, [ours, theirs], rows) {
  const lines = [['Measure', ours, theirs, 'Ratio', 'Aim', 'Result'], ...rows.map(cellsOf)];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const table = lines.map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  const machine = `${cpus().length} cores, ${cpus()[0].model}, load ${loadavg()[0]}`;
  console.log(`\n${title} (${machine})\n\n${table.join('\n')}\n`);
}
