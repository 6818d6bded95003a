// However a file is damaged, reading it ends, and gives sound facts or a problem.
import { mediaSchema, tagsSchema } from '@hearth/contracts';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readingOf } from '../../../../test/support/media/read.ts';
import { photoBytes, trackBytes, videoBytes } from '../../../../test/support/media.ts';
import { probe } from './probe/ffprobe.ts';

vi.mock('./probe/ffprobe.ts', { spy: true });

const edit = fc.record({
  at: fc.oneof(fc.nat(80), fc.nat(600), fc.integer({ min: -400, max: -1 }), fc.nat(30_000)),
  bytes: fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 4 }), fc.constantFrom([0, 0, 0, 0], [255, 255, 255, 255])),
});
const mutation = fc.record({
  edits: fc.array(edit, { maxLength: 6 }),
  length: fc.option(fc.oneof(fc.nat(300), fc.nat(20_000)), { freq: 2, nil: undefined }),
});

async function check(extension, original, { edits, length }) {
  const mutated = Buffer.from(original);
  for (const { at, bytes } of edits) Buffer.from(bytes).copy(mutated, (at + mutated.length * 9) % mutated.length);
  const reading = await readingOf(`a.${extension}`, mutated.subarray(0, length));
  if (reading.problem) {
    // This wording is kept for an exception that no parser meant to throw.
    expect(reading.problem).not.toMatch(/^The file is damaged/);
    return;
  }
  const { media, tags } = JSON.parse(JSON.stringify(reading.facts));
  expect(mediaSchema.parse(media)).toEqual(reading.facts.media);
  expect(Object.entries(tagsSchema.parse(tags)).flat(2).join('')).not.toMatch(/[^\P{Cc}\n\t]|\p{Cs}/u);
}

const TRACKS = [
  'mp3',
  'aac',
  'flac',
  'ogg',
  'opus',
  'spx',
  'm4a',
  'wav',
  'aiff',
  'dsf',
  'dff',
  'ape',
  'wv',
  'mpc',
  'wma',
  'mka',
];
const tags = { title: 'Été', artist: ['A', 'B'], tracknumber: '1/2', genre: '(17)', comment: 'c' };

const PHOTOS = ['jpg', 'png', 'webp', 'gif', 'heic'];
const { numRuns } = fc.readConfigureGlobal();

// ffprobe takes a hundred times as long as the rest, so here it refuses everything and the last test runs it.
test.each([...TRACKS, ...PHOTOS])('.%s', async (extension) => {
  const original = PHOTOS.includes(extension)
    ? await photoBytes(extension, { takenAt: '2008-05-30T15:56:01', orientation: 6 })
    : trackBytes(extension, tags, { seconds: ['dsf', 'dff', 'wav', 'aiff'].includes(extension) ? 0.02 : 0.3 });
  probe.mockResolvedValue({ refusal: 'not asked' });
  onTestFinished(() => probe.mockReset());
  await fc.assert(
    fc.asyncProperty(mutation, (changes) => check(extension, original, changes)),
    { numRuns: numRuns / 2 },
  );
});

test('with ffprobe', async () => {
  const files = [
    ...['mp4', 'mkv', 'ts'].map((extension) => [extension, videoBytes(extension)]),
    ...['mp3', 'm4a', 'wav'].map((extension) => [extension, trackBytes(extension, tags)]),
  ];
  const file = fc.nat(files.length - 1).map((at) => files[at]);
  const property = fc.asyncProperty(file, mutation, ([extension, bytes], changes) => check(extension, bytes, changes));
  await fc.assert(property, { numRuns: numRuns / 8 });
});
