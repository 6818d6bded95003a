import { deflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { bigEndian, join } from '../../../../../test/support/media/bytes.ts';
import { tagsOf } from '../../../../../test/support/media/read.ts';
import { id3Block, id3Frame, syncSafe } from '../../../../../test/support/media/tag-blocks.ts';
import { tone } from '../../../../../test/support/media/tracks.ts';
import { inMemory, MAX_ITEM_BYTES } from './block.ts';
import { readId3v2 } from './id3v2.ts';
import { legacyDecoder } from './text.ts';

const read = (tag, legacyEncoding) => tagsOf('a.mp3', join(tag, tone('mp3')), legacyEncoding);
const latin = (text) => join([0], text);
const utf16 = (text) => join([1], Buffer.from(`\uFEFF${text}`, 'utf16le'));
const tagOf = (version, frames) =>
  id3Block(
    Object.entries(frames).map(([id, body]) => id3Frame(id, body, { version })),
    { version },
  );
const unsynchronise = (bytes) => join(bytes.toString('latin1').replaceAll('\xff', '\xff\0'));

test('splits nothing at a slash in version 2.3', async () => {
  const name = latin('AC/DC');
  expect(await read(tagOf(3, { TPE1: name, TPE2: name, TCOM: name, TXXX: latin('BAND\0AC/DC') }))).toEqual({
    ...{ artist: ['AC/DC'], albumartist: ['AC/DC'], composer: ['AC/DC'], band: ['AC/DC'] },
  });
});

test('reads version 2.2, and joins its year and day', async () => {
  const frames = { TT2: latin('T'), TYE: latin('2010'), TDA: latin('0304'), COM: latin('eng\0C'), TRK: latin('3/11') };
  expect(await read(tagOf(2, frames))).toEqual({
    ...{ title: ['T'], date: ['2010-04-03'], comment: ['C'], tracknumber: ['3'], tracktotal: ['11'] },
  });
});

test('reads credits, movements, named comments and MusicBrainz ids', async () => {
  const frames = {
    TMCL: latin('cello\0Ma\0piano\0Ax'),
    TIPL: latin('producer\0Eno'),
    MVIN: latin('2/4'),
    MVNM: latin('Adagio'),
    COMM: latin('engiTunNORM\0 0000'),
    UFID: join('http://musicbrainz.org\0abc'),
    PRIV: join('owner\0data'),
  };
  expect(await read(tagOf(4, frames))).toEqual({
    ...{ performer: ['Ma (cello)', 'Ax (piano)'], producer: ['Eno'], musicbrainz_trackid: ['abc'] },
    ...{ movement: ['2'], movementtotal: ['4'], movementname: ['Adagio'], 'comment:itunnorm': ['0000'] },
  });
});

test.each([
  ['17', ['Rock']],
  ['(17)', ['Rock']],
  ['(17)Rock', ['Rock']],
  ['(4)(RX)Eurodisco', ['Disco', 'Remix', 'Eurodisco']],
  ['8\x0032', ['Jazz', 'Classical']],
  ['((Odd)', ['(Odd)']],
  ['Rock (Live)', ['Rock (Live)']],
  ['1980', ['1980']],
  ['(255)', undefined],
])('reads the genre %j', async (text, genres) => {
  expect((await read(tagOf(3, { TCON: latin(text) }))).genre).toEqual(genres);
});

test.each([
  ['Latin-1', latin('Bj\xf6rk'), undefined, 'Björk'],
  ['Latin-1 with a run of accents', latin('\xde\xfd\xf0ing'), undefined, 'Þýðing'],
  ['Windows-1252', latin('It\x92s'), undefined, 'It’s'],
  ['UTF-8 that claims to be Latin-1', latin(Buffer.from('Кино')), undefined, 'Кино'],
  ['the same, with a code page set', latin(Buffer.from('Björk')), 'windows-1251', 'Björk'],
  ['Latin-1 that claims to be UTF-8', join([3], 'Bj\xf6rk'), undefined, 'Björk'],
  ['the code page that is set', latin('\xca\xe8\xed\xee'), 'windows-1251', 'Кино'],
  ['a double-byte code page', latin('\x93\x8c\x8b\x9e'), 'shift_jis', '東京'],
  ['UTF-16, with a code page set', utf16('Björk'), 'windows-1251', 'Björk'],
  ['big-endian UTF-16', join([2], Buffer.from('Āa', 'utf16le').swap16()), undefined, 'Āa'],
  ['big-endian UTF-16 with a mark', join([1], Buffer.from('\uFEFFĀa', 'utf16le').swap16()), undefined, 'Āa'],
  ['a control character', latin('a\x1cb'), undefined, 'ab'],
  ['a lone surrogate', utf16('a\ud800b'), undefined, 'ab'],
])('decodes %s', async (_, body, legacyEncoding, title) => {
  expect(await read(tagOf(3, { TIT2: body }), legacyEncoding)).toEqual({ title: [title] });
});

test('decodes ID3v1 whose UTF-8 is cut by the end of the field', async () => {
  const title = Buffer.from(`a${'я'.repeat(15)}`).subarray(0, 30);
  const bytes = join(tone('mp3'), 'TAG', title, Buffer.alloc(94), [255]);
  expect(await tagsOf('a.mp3', bytes)).toEqual({ title: [`a${'я'.repeat(14)}`] });
});

const TITLE = 'ÿ'.repeat(150);
const body = utf16(TITLE);
const artist = (version) => id3Frame('TPE1', latin('A'), { version });
const v3 = (flags, content) => join(id3Frame('TIT2', content, { version: 3, flags }), artist(3));
const v4 = (flags, content) => join(id3Frame('TIT2', content, { flags }), artist(4));

test.each([
  ['2.3, unsynchronised', id3Block([unsynchronise(v3(0, body))], { version: 3, flags: 0x80 })],
  ['2.4, unsynchronised', id3Block([v4(0x03, join(syncSafe(body.length), unsynchronise(body)))])],
  ['2.3, extended header', id3Block([bigEndian(6, 4), Buffer.alloc(6), v3(0, body)], { version: 3, flags: 0x40 })],
  ['2.4, extended header', id3Block([syncSafe(6), [1, 0], v4(0, body)], { flags: 0x40 })],
  ['an extended header that is not there', id3Block([v4(0, body)], { flags: 0x40 })],
  ['2.3, compressed', id3Block([v3(0x80, join(bigEndian(body.length, 4), deflateSync(body)))], { version: 3 })],
  ['2.4, compressed', id3Block([v4(0x09, join(syncSafe(body.length), deflateSync(body)))])],
  ['2.4 with the sizes of 2.3', id3Block([v3(0, body)])],
  ['two tags in a row', join(tagOf(4, { TIT2: body }), tagOf(3, { TIT2: latin('Old'), TPE1: latin('A') }))],
])('reads %s', async (_, tag) => {
  expect(await read(tag)).toEqual({ title: [TITLE], artist: ['A'] });
});

test('passes over a frame that inflates beyond the limit', async () => {
  const bomb = deflateSync(latin(Buffer.alloc(MAX_ITEM_BYTES, 'a')));
  expect(await read(id3Block([v4(0x09, join(syncSafe(10), bomb))]))).toEqual({ artist: ['A'] });
});

test('no frame, however formed, costs the frames before it', async () => {
  const id = fc.constantFrom('TIT2', 'TXXX', 'COMM', 'TCON', 'TMCL', 'CHAP', 'UFID', 'APIC', 'TDAT', 'TT2\0');
  const frame = fc.tuple(id, fc.uint8Array({ maxLength: 200, size: 'max' }), fc.nat(255));
  await fc.assert(
    fc.property(fc.constantFrom(3, 4), fc.array(frame), (version, frames) => {
      const rest = frames.map(([id, content, flags]) => id3Frame(id, content, { version, flags }));
      const tag = id3Block([artist(version), ...rest], { version });
      const { block, end } = readId3v2(inMemory(tag), 0, legacyDecoder());
      expect([block.entries[0], end]).toEqual([['artist', 'A'], tag.length]);
    }),
  );
});
