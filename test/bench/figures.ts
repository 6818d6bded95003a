/** Prints one measurement as a line of JSON. */
export function report(name, figures) {
  console.log(JSON.stringify({ benchmark: name, ...figures }));
}

export function percentile(values, rank) {
  const sorted = values.toSorted((a, b) => a - b);
  return Math.round(sorted[Math.min(sorted.length - 1, Math.floor((sorted.length * rank) / 100))] * 100) / 100;
}
