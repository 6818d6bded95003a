import { bigEndian, join, littleEndian } from './bytes.ts';

const entriesOf = (tags) =>
  Object.entries(tags)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, [value].flat().map(String)]);
const utf8 = (text) => Buffer.from(text);
const mimeOf = (picture) => (picture[0] === 0x89 ? 'image/png' : 'image/jpeg');

const ID3_FRAMES = new Map(
  Object.entries({
    title: 'TIT2',
    artist: 'TPE1',
    albumartist: 'TPE2',
    conductor: 'TPE3',
    album: 'TALB',
    genre: 'TCON',
    date: 'TDRC',
    originaldate: 'TDOR',
    tracknumber: 'TRCK',
    discnumber: 'TPOS',
    composer: 'TCOM',
    compilation: 'TCMP',
    artistsort: 'TSOP',
    albumsort: 'TSOA',
    titlesort: 'TSOT',
    discsubtitle: 'TSST',
  }),
);

export const syncSafe = (size) => Buffer.from([21, 14, 7, 0].map((shift) => (size >> shift) & 0x7f));

export function id3Frame(id, body, { version = 4, flags = 0 } = {}) {
  if (version === 2) return join(id, bigEndian(body.length, 3), body);
  return join(id, version === 4 ? syncSafe(body.length) : bigEndian(body.length, 4), bigEndian(flags, 2), body);
}

export function id3Block(frames, { version = 4, flags = 0 } = {}) {
  const body = join(...frames);
  return join('ID3', [version, 0, flags], syncSafe(body.length), body);
}

export function id3v2(tags, picture) {
  const frames = entriesOf(tags).map(([name, values]) => {
    const text = utf8(values.join('\0'));
    if (name === 'comment' || name === 'lyrics') {
      return id3Frame(name === 'comment' ? 'COMM' : 'USLT', join([3], 'eng\0', text));
    }
    const id = ID3_FRAMES.get(name);
    return id ? id3Frame(id, join([3], text)) : id3Frame('TXXX', join([3], utf8(name), [0], text));
  });
  if (picture) frames.push(id3Frame('APIC', join([0], mimeOf(picture), [0, 3, 0], picture)));
  return id3Block([...frames, Buffer.alloc(16)]);
}

export function flacPicture(picture) {
  const mime = mimeOf(picture);
  const sizes = Buffer.alloc(20);
  return join(bigEndian(3, 4), bigEndian(mime.length, 4), mime, sizes, bigEndian(picture.length, 4), picture);
}

export function vorbisComments(tags, picture) {
  const all = { ...tags, metadata_block_picture: picture && flacPicture(picture).toString('base64') };
  const comments = entriesOf(all).flatMap(([name, values]) =>
    values.map((value) => utf8(`${name.toUpperCase()}=${value}`)),
  );
  const counted = comments.flatMap((comment) => [littleEndian(comment.length, 4), comment]);
  return join(littleEndian(0, 4), littleEndian(comments.length, 4), ...counted);
}

const APE_NAMES = new Map(
  Object.entries({ tracknumber: 'Track', discnumber: 'Disc', date: 'Year', albumartist: 'Album Artist' }),
);

export function apeTag(tags, picture) {
  const item = (name, flags, value) => join(littleEndian(value.length, 4), littleEndian(flags, 4), name, [0], value);
  const items = entriesOf(tags).map(([name, values]) => item(APE_NAMES.get(name) ?? name, 0, utf8(values.join('\0'))));
  if (picture) items.push(item('Cover Art (Front)', 2, join('cover.jpg\0', picture)));
  const body = join(...items);
  const edge = (flags) =>
    join('APETAGEX', ...[2000, body.length + 32, items.length, flags, 0, 0].map((field) => littleEndian(field, 4)));
  return join(edge(0xa0000000), body, edge(0x80000000));
}

const MP4_NAMES = new Map(
  Object.entries({
    title: '©nam',
    artist: '©ART',
    albumartist: 'aART',
    album: '©alb',
    genre: '©gen',
    date: '©day',
    composer: '©wrt',
    comment: '©cmt',
    lyrics: '©lyr',
    work: '©wrk',
    artistsort: 'soar',
  }),
);

export function mp4Box(type, ...parts) {
  const body = join(...parts);
  return join(bigEndian(body.length + 8, 4), type, body);
}

export function mp4UserData(tags, picture) {
  const zero = Buffer.alloc(4);
  const data = (type, value) => mp4Box('data', bigEndian(type, 4), zero, value);
  const items = entriesOf(tags).map(([name, values]) => {
    if (name === 'tracknumber' || name === 'discnumber') {
      const [position, total = 0] = values[0].split('/').map(Number);
      const pair = join([0, 0], bigEndian(position, 2), bigEndian(total, 2), [0, 0]);
      return mp4Box(name === 'tracknumber' ? 'trkn' : 'disk', data(0, pair));
    }
    if (name === 'compilation') return mp4Box('cpil', data(21, [Number(values[0])]));
    const texts = values.map((value) => data(1, utf8(value)));
    if (MP4_NAMES.has(name)) return mp4Box(MP4_NAMES.get(name), ...texts);
    return mp4Box('----', mp4Box('mean', zero, 'com.apple.iTunes'), mp4Box('name', zero, utf8(name)), ...texts);
  });
  if (picture) items.push(mp4Box('covr', data(mimeOf(picture) === 'image/png' ? 14 : 13, picture)));
  const handler = mp4Box('hdlr', zero, zero, 'mdirappl', Buffer.alloc(9));
  return mp4Box('udta', mp4Box('meta', zero, handler, mp4Box('ilst', ...items)));
}
