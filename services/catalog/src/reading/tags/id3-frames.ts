import { beforeNul, MAX_BLOCK_ITEMS, type TagBlock } from './block.ts';
import genres from './id3-genres.json' with { type: 'json' };
import { ID3_NAMES } from './native-names.ts';
import type { Decode } from './text.ts';

type Entries = TagBlock['entries'];

const ENCODINGS = { utf16: 1, utf16BigEndian: 2 };
const AFTER_LANGUAGE = 4;
const MUSICBRAINZ_OWNER = 'http://musicbrainz.org';

/** The tags in one frame. Values are parted only at NUL, so that "AC/DC" stays whole. */
export function entriesOf(id: string, body: Buffer, decode: Decode): Entries {
  switch (id) {
    case 'TXXX': {
      const [name = '', ...values] = stringsOf(body, 1, decode);
      return values.map((value) => [name, value]);
    }
    case 'USLT':
    case 'COMM': {
      const [description = '', ...values] = stringsOf(body, AFTER_LANGUAGE, decode);
      // Programs keep their own data in comments that they name, such as iTunNORM.
      const comment = description.trim() === '' ? 'comment' : `comment:${description}`;
      return values.map((value) => [id === 'USLT' ? 'lyrics' : comment, value]);
    }
    case 'TCON':
      return stringsOf(body, 1, decode).flatMap((text) => genresIn(text).map((genre) => ['genre', genre] as const));
    case 'TMCL':
      return credits(body, decode).map(([part, name]) => ['performer', part ? `${name} (${part})` : name]);
    case 'TIPL':
    case 'IPLS':
      return credits(body, decode);
    case 'UFID':
      return beforeNul(body).toString('latin1') === MUSICBRAINZ_OWNER
        ? [['musicbrainz_trackid', body.toString('latin1', MUSICBRAINZ_OWNER.length + 1)]]
        : [];
    default: {
      const name = ID3_NAMES.get(id) ?? (id.startsWith('T') ? id : undefined);
      return name ? stringsOf(body, 1, decode).map((value) => [name, value]) : [];
    }
  }
}

/** The NUL-separated strings from `start` on, in the encoding that the frame's first byte names. */
export function stringsOf(body: Buffer, start: number, decode: Decode): string[] {
  const encoding = body[0];
  if (encoding !== ENCODINGS.utf16 && encoding !== ENCODINGS.utf16BigEndian) {
    return decode(body.subarray(start)).split('\0', MAX_BLOCK_ITEMS);
  }
  let bigEndian = encoding === ENCODINGS.utf16BigEndian;
  return body
    .toString('utf16le', start)
    .split('\0', MAX_BLOCK_ITEMS)
    .map((text) => {
      const mark = text[0] === '\uFEFF' || text[0] === '\uFFFE' ? text[0] : undefined;
      if (mark) bigEndian = mark === '\uFFFE';
      const unmarked = mark ? text.slice(1) : text;
      return bigEndian ? Buffer.from(unmarked, 'utf16le').swap16().toString('utf16le') : unmarked;
    });
}

function credits(body: Buffer, decode: Decode): [role: string, name: string][] {
  const strings = stringsOf(body, 1, decode);
  return strings.flatMap((name, at): [string, string][] => (at % 2 && name ? [[strings[at - 1] ?? '', name]] : []));
}

export function genreNumbered(number: number): string | undefined {
  return genres[number];
}

/** `17`, `(17)`, `(17)(RX)` and `(17)Rock`. Other brackets, as in "Rock (Live)", are text. */
function genresIn(text: string): string[] {
  const [, codes = '', rest = ''] = /^((?:\((?:\d+|RX|CR)\)){0,16})(.*)$/s.exec(text.trim()) ?? [];
  const nameOf = (code: string): string => ({ RX: 'Remix', CR: 'Cover' })[code] ?? genreNumbered(Number(code)) ?? '';
  const refinement = /^\d{1,3}$/.test(rest) ? nameOf(rest) : rest.replace(/^\(\(/, '(');
  return [...(codes.match(/\w+/g) ?? []).map(nameOf), refinement];
}

/** Before version 2.4 the day and month (`DDMM`) lie in a frame apart from the year. */
export function withFullDate(entries: Entries): Entries {
  const dayAndMonth = entries.find(([name]) => name === 'TDAT')?.[1];
  if (dayAndMonth === undefined) return entries;
  const [, day, month] = /^(0[1-9]|[12]\d|3[01])(0[1-9]|1[0-2])$/.exec(dayAndMonth) ?? [];
  return entries
    .filter(([name]) => name !== 'TDAT')
    .map(([name, value]) => [
      name,
      day && name === 'date' && /^\d{4}$/.test(value) ? `${value}-${month}-${day}` : value,
    ]);
}
