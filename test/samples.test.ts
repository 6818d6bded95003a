// Files from other projects, with the values that their own tests assert. HEARTH_SAMPLES names a folder that holds
// them and their expected.json.
import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { createLog, decodeText } from '@hearth/runtime';
import { afterAll, describe, expect, test } from 'vitest';
import { parsePlaylist } from '../services/catalog/src/playlists/parse.ts';
import { formatOf } from '../services/catalog/src/reading/formats.ts';
import { createReader } from '../services/catalog/src/reading/reader.ts';
import { factsOf } from './support/media/read.ts';
import { trackBytes } from './support/media.ts';

const folder = process.env.HEARTH_SAMPLES;

/** Readers differ on whether encoder delay, a header frame and a cut last frame count. */
const DURATION_TOLERANCE_SECONDS = 0.06;

/** Expected values that Hearth holds to be wrong, with what it reads instead. */
const DISPUTED = {
  // The frame holds "/0". No album has no discs: the tagger meant that the total is unknown.
  'media/tinytag/utf-8-id3v2.mp3': { discTotal: undefined },
  // 0.168 s counts the encoder's delay and padding. FFmpeg decodes 2,400 samples at 24 kHz.
  'media/tinytag/mpeg2_id3v2.mp3': { durationSeconds: 0.1 },
};

/** Hearth records whether there is a picture, and not how many. */
const NOT_COMPARED = ['assertedIn', 'pictureCount', 'durationSeconds', 'durationToleranceSeconds'];

function inSampleTerms({ tags, media, hasPicture, chapters, orientation, camera, takenAt, location }) {
  const number = (name) => tags[name] && Number.parseInt(tags[name][0], 10);
  return {
    title: tags.title?.[0],
    artist: tags.artist?.[0],
    otherArtists: tags.artist?.slice(1),
    album: tags.album?.[0],
    albumArtist: tags.albumartist?.[0],
    composer: tags.composer?.[0],
    genre: tags.genre?.[0],
    year: number('date'),
    track: number('tracknumber'),
    trackTotal: number('tracktotal'),
    disc: number('discnumber'),
    discTotal: number('disctotal'),
    compilation: tags.compilation?.[0] === '1',
    hasPicture,
    chapterCount: chapters?.length,
    sampleRate: media.audio?.sampleRate,
    channels: media.audio?.channels,
    orientation,
    cameraMake: camera?.make,
    cameraModel: camera?.model,
    dateTimeOriginal: takenAt?.replaceAll('-', ':').replace('T', ' '),
    ...location,
  };
}

test('a reading is put in the terms of expected.json', async () => {
  const tags = { artist: ['A', 'B'], date: '2001-03-04', tracknumber: '02/10', compilation: '1' };
  const expected = { artist: 'A', otherArtists: ['B'], year: 2001, track: 2, trackTotal: 10, compilation: true };
  expect(inSampleTerms(await factsOf('a.ape', trackBytes('ape', tags)))).toMatchObject(expected);
});

if (folder) {
  describe('media samples', () => {
    const expectations = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
    const extensionOf = (name) => extname(name).slice(1).toLowerCase();
    const names = Object.keys(expectations).filter((name) => formatOf(extensionOf(name)));
    const reader = createReader({ log: createLog('silent') });
    afterAll(() => reader.close());

    test.each(Object.keys(expectations).filter((name) => !names.includes(name)))('%s', (name) => {
      const { title, entries } = parsePlaylist(decodeText(readFileSync(join(folder, name))));
      const { assertedIn: _, ...expected } = expectations[name];
      expect({ playlistName: title, entryCount: entries.length }).toMatchObject(expected);
    });

    test.each(names)('%s', async (name) => {
      const file = { path: Buffer.from(join(folder, name)), extension: extensionOf(name) };
      const [{ facts, problem }] = await reader.read([file], new AbortController().signal);
      expect(problem).toBeUndefined();
      const expected = { ...expectations[name], ...DISPUTED[name] };
      const fields = Object.keys(expected).filter((field) => !NOT_COMPARED.includes(field));
      const pick = (values) => Object.fromEntries(fields.map((field) => [field, values[field]]));
      expect(pick(inSampleTerms(facts))).toEqual(pick(expected));
      if (expected.durationSeconds === undefined) return;
      const tolerance = Math.max(expected.durationToleranceSeconds ?? 0, DURATION_TOLERANCE_SECONDS);
      expect(Math.abs(facts.media.durationMs / 1000 - expected.durationSeconds)).toBeLessThanOrEqual(tolerance);
    });
  });
}
