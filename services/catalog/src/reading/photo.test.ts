import { expect, test } from 'vitest';
import { factsOf, readingOf } from '../../../../test/support/media/read.ts';
import { photoBytes } from '../../../../test/support/media.ts';

const takenAt = '2008-05-30T15:56:01';

test.each([
  ['jpg', 'image/jpeg', 'jpeg', takenAt],
  ['png', 'image/png', 'png', takenAt],
  ['webp', 'image/webp', 'webp', takenAt],
  ['gif', 'image/gif', 'gif', undefined],
  ['heic', 'image/heic', 'heic', takenAt],
])('reads .%s, by whatever name', async (extension, mime, container, date) => {
  const bytes = await photoBytes(extension, { width: 128, height: 96, takenAt });
  for (const name of [`a.${extension}`, 'a.mp3']) {
    expect(await factsOf(name, bytes)).toEqual({
      kind: 'photo',
      media: { mime, extension, container, size: bytes.length, width: 128, height: 96 },
      ...{ tags: {}, hasPicture: false, orientation: 1, takenAt: date },
    });
  }
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('gives upright sides for orientation %i', async (orientation) => {
  const media = orientation > 4 ? { width: 48, height: 64 } : { width: 64, height: 48 };
  expect(await factsOf('a.jpg', await photoBytes('jpg', { orientation, takenAt }))).toMatchObject({
    orientation,
    media,
    takenAt,
  });
});

test('reads the camera and the place', async () => {
  const exif = {
    IFD0: { Make: 'Canon ', Model: 'EOS\x1c 40D' },
    IFD3: { GPSLatitudeRef: 'S', GPSLatitude: '33/1 30/1 0/1', GPSLongitudeRef: 'W', GPSLongitude: '70/1 15/1 36/1' },
  };
  expect(await factsOf('a.jpg', await photoBytes('jpg', { exif }))).toMatchObject({
    camera: { make: 'Canon', model: 'EOS 40D' },
    location: { latitude: -33.5, longitude: -70.26 },
  });
});

test.each(['0000:00:00 00:00:00', '    :  :     :  :  ', 'yesterday'])('takes no date from %j', async (date) => {
  const bytes = await photoBytes('jpg', { exif: { IFD2: { DateTimeOriginal: date } } });
  expect((await factsOf('a.jpg', bytes)).takenAt).toBeUndefined();
});

test('lists a photo whose EXIF data is damaged', async () => {
  const bytes = await photoBytes('jpg', { takenAt });
  const exif = bytes.indexOf('Exif') + 6;
  const facts = await factsOf('a.jpg', bytes.fill(0xee, exif, exif + 16));
  expect([facts.media.width, facts.takenAt]).toEqual([64, undefined]);
});

test('says what is wrong with a cut or unknown picture', async () => {
  const cut = (await photoBytes()).subarray(0, 30);
  expect(await readingOf('a.jpg', cut)).toEqual({ problem: expect.stringMatching(/^The JPEG file is damaged/) });
  expect(await readingOf('a.heic', await photoBytes('avif'))).toEqual({ problem: expect.stringContaining('AVIF') });
});
