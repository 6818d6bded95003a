import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { asfCover } from './asf-cover.ts';

function attribute(role, description, picture) {
  const preface = Buffer.from([role, 0, 0, 0, 0]);
  preface.writeUInt32LE(picture.length, 1);
  return Buffer.concat([preface, Buffer.from(`image/jpeg\0${description}\0`, 'utf16le'), picture]);
}

const bytes = fc.uint8Array({ minLength: 1, maxLength: 200 }).map((array) => Buffer.from(array));
const description = fc.string({ unit: 'grapheme' }).filter((text) => !text.includes('\0'));

test('the front cover is found whole, whatever surrounds or describes it', async () => {
  await fc.assert(
    fc.property(bytes, bytes, bytes, description, (other, back, front, text) => {
      const header = Buffer.concat([other, attribute(4, text, back), other, attribute(3, text, front), other]);
      expect(asfCover(header)).toEqual(front);
    }),
  );
});

test('a header that is cut short gives no picture', async () => {
  await fc.assert(
    fc.property(bytes, description, fc.nat(), (picture, text, cut) => {
      const header = attribute(0, text, picture);
      expect(asfCover(header)).toEqual(picture);
      expect(asfCover(header.subarray(0, cut % header.length))).toBeUndefined();
    }),
  );
});
