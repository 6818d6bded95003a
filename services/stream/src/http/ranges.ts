export const MAX_RANGES = 64;

/** Both ends are included. */
export interface ByteRange {
  readonly first: number;
  readonly last: number;
}

export type RangeChoice =
  | { readonly type: 'whole' }
  | { readonly type: 'parts'; readonly ranges: readonly ByteRange[] }
  | { readonly type: 'refused'; readonly reason: string };

/** What a `Range` header selects from `size` bytes. A unit other than bytes is ignored, as HTTP requires. */
export function chooseRanges(header: string | undefined, size: number): RangeChoice {
  const list = /^\s*bytes\s*=(.*)$/is.exec(header ?? '')?.[1];
  if (list === undefined || size === 0) return { type: 'whole' };
  const specs = list
    .split(',')
    .map((spec) => spec.trim())
    .filter(Boolean);
  if (specs.length > MAX_RANGES) return { type: 'refused', reason: `Range may list at most ${MAX_RANGES} ranges` };

  const asked = specs.map((spec) => readRange(spec, size));
  if (!asked.length || !asked.every((range) => range !== undefined)) {
    return { type: 'refused', reason: 'Range must be like bytes=0-499, bytes=500- or bytes=-500' };
  }
  const ranges = asked.filter(({ first }) => first < size);
  if (!ranges.length) return { type: 'refused', reason: `Range selects none of the ${size} bytes` };
  return { type: 'parts', ranges: withoutOverlaps(ranges) };
}

function readRange(spec: string, size: number): ByteRange | undefined {
  const [, from, to] = /^(\d*)\s*-\s*(\d*)$/.exec(spec) ?? [];
  if (!from) return to ? { first: Math.max(0, size - Number(to)), last: size - 1 } : undefined;
  const [first, last] = [Number(from), to ? Number(to) : Number.POSITIVE_INFINITY];
  return first <= last ? { first, last: Math.min(last, size - 1) } : undefined;
}

/** No byte is sent twice. Ranges that do not overlap keep the order that they were asked in. */
function withoutOverlaps(ranges: ByteRange[]): ByteRange[] {
  const merged: ByteRange[] = [];
  for (const range of ranges.toSorted((a, b) => a.first - b.first)) {
    const previous = merged.at(-1);
    if (!previous || range.first > previous.last) merged.push(range);
    else merged[merged.length - 1] = { first: previous.first, last: Math.max(previous.last, range.last) };
  }
  return merged.length < ranges.length ? merged : ranges;
}
