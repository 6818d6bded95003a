import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeName, decodeText } from './decode.ts';

const TEXT = '#EXTM3U\nBjörk/Début – “live”.mp3\n';

test.each([
  ['utf8', false],
  ['utf8', true],
  ['utf-16le', false],
  ['utf-16le', true],
  ['utf-16be', false],
  ['utf-16be', true],
  ['utf-32le', true],
  ['windows-1252', false],
])('reads %s (mark: %s) with any line end', (encoding, addBOM) => {
  for (const end of ['\n', '\r\n', '\r', '\r\r\n']) {
    expect(decodeText(iconv.encode(TEXT.replaceAll('\n', end), encoding, { addBOM }))).toBe(TEXT);
  }
});

test.each([
  ['windows-1251', 'TITLE "Группа крови"\nPERFORMER "Кино"\nTITLE "Закрой за мной дверь, я ухожу"'],
  ['shift_jis', 'TITLE "さくらんぼの季節"\nPERFORMER "宇多田ヒカル"\nTITLE "あなたのために歌う"'],
  ['windows-1252', 'TITLE "Größe"\nPERFORMER "Édith"\nTITLE "créée à São João"'],
  ['windows-1252', 'Don’t Stop – “Live”\nSigur Rós Ágætis byrjun\nTrøndelag på Øya'],
  ['windows-1250', 'TITLE "Dvořák"\nPERFORMER "Wałęsa"'],
  ['cp850', 'TITLE "Björk"\nPERFORMER "Motörhead Début"'],
  ['macintosh', 'TITLE "Björk"\nPERFORMER "Mötley Crüe Début"'],
])('detects %s', (encoding, text) => {
  expect(decodeText(iconv.encode(text, encoding))).toBe(text);
});

test('a line added in an old code page spoils no other', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Dvořák\n'), Buffer.from('Café\n', 'latin1')]))).toBe('Dvořák\nCafé\n');
});

test('a stray byte spoils nothing else in its line', () => {
  const bytes = Buffer.concat([Buffer.from('Déjà vu, señor Zo'), Buffer.from('ë', 'latin1'), Buffer.from(' Dvořák\n')]);
  expect(decodeText(bytes)).toBe('Déjà vu, señor Zoë Dvořák\n');
});

test('a stated code page applies only to what is not Unicode', () => {
  expect(decodeName(iconv.encode('Dvořák', 'windows-1250'), 'windows-1250')).toBe('Dvořák');
  expect(decodeName(Buffer.from('Dvořák'), 'windows-1250')).toBe('Dvořák');
});

test('any bytes give text with no NUL, mark or carriage return', async () => {
  await fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
      expect(decodeText(bytes)).not.toMatch(/[\0\r\uFEFF]/);
    }),
  );
});
