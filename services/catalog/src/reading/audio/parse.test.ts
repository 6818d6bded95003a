import { describe, expect, test, vi } from 'vitest';
import { join, littleEndian } from '../../../../../test/support/media/bytes.ts';
import { encode } from '../../../../../test/support/media/ffmpeg.ts';
import { factsOf, tagsOf } from '../../../../../test/support/media/read.ts';
import { apeTag, id3v2 } from '../../../../../test/support/media/tag-blocks.ts';
import { tone, withChunk } from '../../../../../test/support/media/tracks.ts';
import { photoBytes, trackBytes } from '../../../../../test/support/media.ts';

const FORMATS = [
  ['mp3', 'audio/mpeg', 'mp3', { codec: 'mp3', sampleRate: 44_100, bitrate: 128_000 }],
  ['mp2', 'audio/mpeg', 'mp3', { codec: 'mp2', sampleRate: 44_100 }],
  ['aac', 'audio/aac', 'adts', { codec: 'aac', sampleRate: 44_100 }],
  ['flac', 'audio/flac', 'flac', { codec: 'flac', sampleRate: 44_100, bitDepth: 16 }],
  ['m4a', 'audio/mp4', 'mp4', { codec: 'aac', sampleRate: 44_100 }],
  ['m4b', 'audio/mp4', 'mp4', { codec: 'aac', sampleRate: 44_100 }],
  ['ogg', 'audio/ogg', 'ogg', { codec: 'vorbis', sampleRate: 44_100 }],
  ['opus', 'audio/ogg', 'ogg', { codec: 'opus', sampleRate: 48_000 }],
  ['spx', 'audio/ogg', 'ogg', { codec: 'speex', sampleRate: 32_000 }],
  ['wav', 'audio/wav', 'wav', { codec: 'pcm_s16le', sampleRate: 44_100, bitDepth: 16, bitrate: 1_411_200 }],
  ['aiff', 'audio/aiff', 'aiff', { codec: 'pcm_s16be', sampleRate: 44_100, bitDepth: 16 }],
  ['dsf', 'audio/x-dsf', 'dsf', { codec: 'dsd_lsbf_planar', sampleRate: 2_822_400, bitDepth: 1 }],
  ['dff', 'audio/x-dff', 'dff', { codec: 'dsd_msbf', sampleRate: 2_822_400, bitDepth: 1 }],
  ['ape', 'audio/x-ape', 'ape', { codec: 'ape', sampleRate: 44_100, bitDepth: 16 }],
  ['wv', 'audio/x-wavpack', 'wavpack', { codec: 'wavpack', sampleRate: 44_100, bitDepth: 16 }],
  ['mpc', 'audio/x-musepack', 'musepack', { codec: 'musepack7', sampleRate: 44_100 }],
  ['wma', 'audio/x-ms-wma', 'asf', { codec: 'wmav2', sampleRate: 44_100 }],
  ['mka', 'audio/x-matroska', 'matroska', { codec: 'flac', sampleRate: 44_100 }],
];
const EXTENSIONS = FORMATS.map(([extension]) => extension);
/** The test media can have many values and a picture in these. */
const FULLY_TAGGED = EXTENSIONS.filter((extension) => extension !== 'wma' && extension !== 'mka');

async function withoutFfprobe(read) {
  vi.stubEnv('PATH', '/nonexistent');
  return read().finally(() => vi.unstubAllEnvs());
}

test.each(FORMATS)('reads .%s with no need of ffprobe', async (extension, mime, container, audio) => {
  const bytes = trackBytes(extension, { title: 'Dvořák 🎻', artist: 'AC/DC; Bon', album: 'A & <B>', mood: 'up/down' });
  const facts = await withoutFfprobe(() => factsOf(`a.${extension}`, bytes));
  expect(facts).toMatchObject({
    kind: 'track',
    media: { mime, extension, container, size: bytes.length, audio: { channels: 2, ...audio } },
    tags: { title: ['Dvořák 🎻'], artist: ['AC/DC; Bon'], album: ['A & <B>'], mood: ['up/down'] },
    hasPicture: false,
  });
  expect(Math.abs(facts.media.durationMs - 1000)).toBeLessThan(60);
});

test.each(FULLY_TAGGED)('keeps every tag and value of .%s, and sees its cover', async (extension) => {
  const same = {
    title: ['Allegro'],
    artist: ['One', 'Two'],
    albumartist: ['AC/DC'],
    composer: ['Bach/Busoni', 'Liszt'],
    conductor: ['Karajan'],
    performer: ['Ma (cello)', 'Ax (piano)'],
    genre: ['Rock (Live)', 'Pop/Rock'],
    date: ['1999-03-04'],
    originaldate: ['1970'],
    compilation: ['1'],
    artistsort: ['One, The'],
    work: ['Suite 1'],
    movementname: ['Prelude'],
    discsubtitle: ['Live'],
    replaygain_track_gain: ['-6.5 dB'],
    comment: ['first\nsecond'],
    lyrics: ['la\n\tla'],
    cuesheet: ['FILE "a/b.wav" WAVE\n  TRACK 01 AUDIO'],
    'my own': ['x', 'y'],
  };
  const spelt = { tracknumber: '02/10', discnumber: '1/2', ORCHESTRA: 'LSO', 'MusicBrainz Album Id': 'abc' };
  const facts = await factsOf(
    `a.${extension}`,
    trackBytes(extension, { ...same, ...spelt }, { picture: await photoBytes() }),
  );
  expect(facts.hasPicture).toBe(true);
  expect(facts.tags).toEqual({
    ...same,
    ...{ tracknumber: ['2'], tracktotal: ['10'], discnumber: ['1'], disctotal: ['2'] },
    ...{ ensemble: ['LSO'], musicbrainz_albumid: ['abc'] },
  });
});

test.each(EXTENSIONS)('knows a misnamed .%s by its content', async (extension) => {
  const bytes = trackBytes(extension, { title: 'Song' });
  const honest = await factsOf(`a.${extension}`, bytes);
  const wrong = extension.startsWith('mp') ? 'flac' : 'mp3';
  const usual = { mp2: 'mp3', m4b: 'm4a', opus: 'ogg', spx: 'ogg' }[extension] ?? extension;
  expect(await factsOf(`a.${wrong}`, bytes)).toEqual({ ...honest, media: { ...honest.media, extension: usual } });
});

test.each([
  ['m4a', 'alac', ['-ar', '96000', '-sample_fmt', 's32p'], { codec: 'alac', sampleRate: 96_000, bitDepth: 24 }],
  ['m4a', 'aac', ['-ac', '6'], { codec: 'aac', profile: 'LC', channels: 6 }],
  ['m4a', 'aac', ['-ar', '22050', '-ac', '1'], { sampleRate: 22_050, channels: 1 }],
  ['m4a', 'aac', ['-ac', '1'], { codec: 'aac', channels: 1 }],
  ['m4a', 'aac', ['-movflags', 'frag_keyframe+empty_moov'], { codec: 'aac', channels: 2 }],
  ['m4a', 'ac3', [], { codec: 'ac3' }],
  ['flac', 'flac', ['-ar', '192000', '-sample_fmt', 's32'], { sampleRate: 192_000, bitDepth: 24 }],
  ['oga', 'flac', [], { codec: 'flac', bitDepth: 16 }],
  ['wav', 'pcm_s24le', ['-ar', '96000', '-ac', '6'], { codec: 'pcm_s24le', sampleRate: 96_000, channels: 6 }],
  ['wav', 'pcm_f32le', [], { codec: 'pcm_f32le', bitDepth: 32 }],
  ['wav', 'pcm_s16le', ['-rf64', 'always'], { codec: 'pcm_s16le' }],
  ['wav', 'adpcm_ms', [], { codec: 'adpcm_ms' }],
  ['aiff', 'pcm_s16le', [], { codec: 'pcm_s16le' }],
  ['wv', 'wavpack', ['-ac', '6'], { codec: 'wavpack', channels: 6 }],
  ['wv', 'wavpack', ['-ar', '352800'], { codec: 'wavpack', sampleRate: 352_800 }],
  ['wma', 'wmav1', [], { codec: 'wmav1' }],
  ['mka', 'libopus', [], { codec: 'opus', sampleRate: 48_000 }],
  [
    'mp3',
    'libmp3lame',
    ['-ar', '8000', '-ac', '1', '-b:a', '16k', '-id3v2_version', '3'],
    { sampleRate: 8000, channels: 1 },
  ],
])('reads .%s in %s %j with the tags that FFmpeg writes', async (extension, codec, args, audio) => {
  const metadata = ['-metadata', 'title=Éa', ...(extension === 'mp3' ? [] : ['-metadata', 'comment=c'])];
  const facts = await factsOf(`a.${extension}`, tone(extension, { codec, args: [...args, ...metadata] }));
  expect(facts).toMatchObject({ kind: 'track', media: { audio }, tags: { title: ['Éa'] } });
  expect(Math.abs(facts.media.durationMs - 1000)).toBeLessThan(60);
});

test.each(['flac', 'mp3', 'ogg', 'wav', 'aiff', 'wv', 'ape'])(
  'gives the exact sample count of .%s',
  async (extension) => {
    expect((await factsOf(`a.${extension}`, trackBytes(extension))).sampleCount).toBe(44_100);
  },
);

test.each(['mp3', 'flac', 'ogg', 'opus', 'aac'])('lists a .%s with whole tags and no sound', async (extension) => {
  const bytes = trackBytes(extension, { title: 'Cut short' });
  const facts = await factsOf(`a.${extension}`, bytes.subarray(0, bytes.indexOf('Cut short') + 30));
  expect(facts).toMatchObject({ kind: 'track', media: { extension }, tags: { title: ['Cut short'] } });
});

test.each(['mp3', 'opus', 'm4b', 'mka'])('reads the chapters of .%s', async (extension) => {
  const chapter = (start, title) => `[CHAPTER]\nTIMEBASE=1/1000\nSTART=${start}\nEND=${start + 400}\ntitle=${title}\n`;
  const inputs = { 'chapters.txt': `;FFMETADATA1\n${chapter(0, 'Één')}${chapter(400, 'Two')}` };
  const args = ['-f', 'lavfi', '-i', 'sine=d=1', '-i', 'chapters.txt', '-map_chapters', '1'];
  const { kind, chapters } = await factsOf(`a.${extension}`, encode(extension, args, inputs));
  expect(kind).toBe('track');
  expect(chapters.map(({ title }) => title)).toEqual(['Één', 'Two']);
  expect(Math.abs(chapters[1].startMs - 400)).toBeLessThan(10);
});

test('sees a cover attached to Matroska', async () => {
  const args = ['-f', 'lavfi', '-i', 'sine=d=1', '-attach', 'cover.jpg', '-metadata:s:t', 'mimetype=image/jpeg'];
  const bytes = encode('mka', args, { 'cover.jpg': await photoBytes() });
  expect(await factsOf('a.mka', bytes)).toMatchObject({ kind: 'track', hasPicture: true });
});

describe('a file with several tag blocks', () => {
  const field = (text, length) => join(text, Buffer.alloc(length - text.length));
  const id3v1 = join('TAG', field('Old', 30), field('Old', 30), field('Old', 30), '1990', field('', 29), [7, 17]);

  test('MP3: ID3v2, then APE, then ID3v1', async () => {
    const ape = apeTag({ title: 'Ape', artist: ['A', 'B'], replaygain_track_gain: '1 dB' });
    const lyrics3 = 'LYRICSBEGININD0000210000021LYRICS200';
    expect(await tagsOf('a.mp3', join(trackBytes('mp3', { title: 'New' }), ape, lyrics3, id3v1))).toEqual({
      ...{ title: ['New'], artist: ['A', 'B'], replaygain_track_gain: ['1 dB'] },
      ...{ album: ['Old'], date: ['1990'], tracknumber: ['7'], genre: ['Rock'] },
    });
  });

  test.each(['flac', 'ape', 'wv', 'wav'])('.%s: its own tags, then ID3 around it', async (extension) => {
    const bytes = join(id3v2({ title: 'Id3', artist: 'Id3' }), trackBytes(extension, { title: 'Own' }), id3v1);
    expect(await factsOf(`a.${extension}`, bytes)).toMatchObject({
      media: { durationMs: 1000 },
      tags: { title: ['Own'], artist: ['Id3'], album: ['Old'] },
    });
  });

  test('WAV: ID3, then INFO in a code page', async () => {
    const item = (id, text) => join(id, littleEndian(text.length + 1, 4), text, [0]);
    const info = join('INFO', item('INAM', 'Info'), item('IART', '\xca\xe8\xed\xee'));
    const bytes = withChunk(trackBytes('wav', { title: 'Id3' }), 'LIST', info);
    expect(await tagsOf('a.wav', bytes, 'windows-1251')).toEqual({ title: ['Id3'], artist: ['Кино'] });
  });
});
