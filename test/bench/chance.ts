import { hash } from 'node:crypto';

/** Random choices that are the same for the same seed and purpose. */
export function chanceOf(seed, purpose) {
  let draws = 0;
  const below = (limit) => Number.parseInt(hash('md5', `${seed} ${purpose} ${draws++}`).slice(0, 12), 16) % limit;
  return {
    below,
    pick: (values) => values[below(values.length)],
    /** No value comes twice, so there may be fewer than `count`. */
    sample(values, count) {
      const left = [...values];
      return Array.from({ length: Math.min(count, left.length) }, () => left.splice(below(left.length), 1)[0]);
    },
  };
}
