import * as fc from 'fast-check';

const AWKWARD_TEXT = [
  ...'\0\t\n\r "\'\\<>&;:,=/()[]*%-.0a'.split(''),
  ...['\r\n', 'é', '\u0301', '😀', '\ufeff', '\uffff', '\u2028', '__proto__', 'constructor', '$&'],
];
const AWKWARD_BYTES = ['00', '01', '7f', '80', 'ff', 'c3', 'eda080', 'ffff', '00000000', '7fffffff', 'ffffffff'];
const AWKWARD_NUMBERS = ['0', '-1', '256', '65536', '2147483648', '4294967296', '9007199254740993', '9'.repeat(400)];

/** Headers are at a file's start, and tags at either end. */
const place = fc.oneof(fc.nat(1e6), fc.nat(1e6), fc.nat(120), fc.nat(900), fc.integer({ min: -300, max: -1 }));
const within = (at, { length }) => ((at % (length + 1)) + length + 1) % (length + 1);
const spliced = (bytes, at, count, piece) => Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(at + count)]);
const length = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 60 }));

/** Words of the format, awkward ones, and parts of its samples. */
function pieces(samples, words) {
  const partOfSample = fc.tuple(fc.constantFrom(...samples), place, length).map(([sample, at, count]) => {
    const start = within(at, sample);
    return sample.subarray(start, start + count);
  });
  return fc.oneof(
    fc.constantFrom(...AWKWARD_TEXT).map((text) => Buffer.from(text)),
    fc.constantFrom(...(words.length ? words : AWKWARD_TEXT)).map((text) => Buffer.from(text)),
    fc.constantFrom(...AWKWARD_BYTES).map((hex) => Buffer.from(hex, 'hex')),
    partOfSample,
  );
}

const EDITS = {
  overwrite: (bytes, { at, piece }) => spliced(bytes, at, piece.length, piece),
  flip: (bytes, { at, count }) => spliced(bytes, at, 1, Buffer.of(bytes[at] ^ (1 << (count % 8)))),
  insert: (bytes, { at, piece }) => spliced(bytes, at, 0, piece),
  remove: (bytes, { at, count }) => spliced(bytes, at, count, Buffer.alloc(0)),
  repeat: (bytes, { at, count }) => spliced(bytes, at, 0, bytes.subarray(at, at + count)),
  cut: (bytes, { at }) => bytes.subarray(0, at),
  renumber: (bytes, { at, count }) =>
    replaceNext(bytes, at, /\d+/g, Buffer.from(AWKWARD_NUMBERS[count % AWKWARD_NUMBERS.length])),
  reword: (bytes, { at, piece }) => replaceNext(bytes, at, /\b\w+/g, piece),
};

function replaceNext(bytes, from, pattern, piece) {
  pattern.lastIndex = from;
  const found = pattern.exec(bytes.toString('latin1'));
  return found ? spliced(bytes, found.index, found[0].length, piece) : bytes;
}

/** A valid sample with a few edits, so that most inputs get past a parser's first checks. */
export function mutations(samples, words) {
  const kind = fc.constantFrom(...Object.keys(EDITS));
  const edit = fc.record({ kind, at: place, count: length, piece: pieces(samples, words) });
  const edits = fc.oneof(...[1, 2, 8].map((maxLength) => fc.array(edit, { minLength: 1, maxLength })));
  return fc
    .tuple(fc.constantFrom(...samples), edits)
    .map(([sample, chosen]) =>
      chosen.reduce((bytes, each) => EDITS[each.kind](bytes, { ...each, at: within(each.at, bytes) }), sample),
    );
}

/** A sample in which one piece is repeated to any size: the shape that makes a scan or a pattern run away. */
export function floods(samples, words) {
  const piece = pieces(samples, words);
  const nothing = fc.constant(Buffer.alloc(0));
  const repeated = fc.oneof(
    piece,
    piece,
    fc.tuple(piece, piece).map((both) => Buffer.concat(both)),
  );
  const [last, keepsRest, isNumbered] = [fc.oneof(nothing, piece), fc.boolean(), fc.constantFrom(false, false, true)];
  return fc
    .record({ sample: fc.constantFrom(...samples), at: place, repeated, last, keepsRest, isNumbered })
    .filter((flood) => flood.repeated.length > 0)
    .map(({ sample, at, last, keepsRest, ...flood }) => ({
      ...flood,
      before: sample.subarray(0, within(at, sample)),
      after: Buffer.concat([last, ...(keepsRest ? [sample.subarray(within(at, sample))] : [])]),
    }));
}

/** Numbered pieces all differ, for code that compares each new value with those that it has. */
export function flooded({ before, repeated, after, isNumbered }, size) {
  const digits = isNumbered ? 7 : 0;
  const count = Math.max(1, Math.floor((size - before.length - after.length) / (repeated.length + digits)));
  if (!isNumbered) return Buffer.concat([before, Buffer.alloc(count * repeated.length, repeated), after]);
  const [, head, tail] = /^(.*\w|)(.*)$/s.exec(repeated.toString('latin1'));
  const numbered = Array.from({ length: count }, (_, index) => head + String(index).padStart(digits, '0') + tail);
  return Buffer.concat([before, Buffer.from(numbered.join(''), 'latin1'), after]);
}
