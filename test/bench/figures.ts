/** Prints one measurement as a line of JSON. */
export function report(name, figures) {
  console.log(JSON.stringify({ benchmark: name, ...figures }));
}

export function percentile(values, rank) {
  const sorted = values.toSorted((a, b) => a - b);
  return Math.round(sorted[Math.min(sorted.length - 1, Math.floor((sorted.length * rank) / 100))] * 100) / 100;
}

/** Of replies that each carry their `ms`. */
export function latencyOf(replies) {
  const times = replies.map(({ ms }) => ms);
  const [median, p99, worst] = [50, 99, 100].map((rank) => percentile(times, rank));
  return { count: times.length, median, p99, worst };
}
