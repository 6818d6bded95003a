import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../test/support/scratch.ts';
import { base64, startRig } from '../test/stream-rig.ts';

const TEXT = '1\n00:00:01,000 --> 00:00:02,000\nCafé déjà vu\n';
const rig = await startRig();

function subtitle(content, on = rig) {
  const path = join(scratchFolder(), 'a.srt');
  writeFileSync(path, content);
  const subtitles = [
    { format: 'vtt', path: base64('/missing.vtt') },
    { format: 'srt', path: base64(path) },
  ];
  return { path, url: `/subtitles/${on.add('/a.mkv', { subtitles })}/1.srt` };
}

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['Windows-1252', Buffer.from(TEXT, 'latin1')],
])('a subtitle saved as %s is served as plain UTF-8', async (_name, content) => {
  const { headers, body } = await rig.get(subtitle(content).url);
  expect([headers['content-type'], body]).toEqual(['text/srt; charset=utf-8', Buffer.from(TEXT)]);
});

test('the legacy encoding is used when it is set, and ranges count UTF-8 bytes', async () => {
  const own = await startRig({ legacyEncoding: 'windows-1251' });
  const { url } = subtitle(Buffer.from([0xc4, 0xe0]), own);
  expect(String((await own.get(url)).body)).toBe('Да');
  expect(String((await own.get(url, { Range: 'bytes=2-' })).body)).toBe('а');
});

test('a wrong index or format, a missing file and a huge one are each named', async () => {
  const { url, path } = subtitle(TEXT);
  const ask = (name) => rig.get(url.replace('1.srt', name));
  expect(await ask('2.srt')).toMatchObject({ status: 404, detail: 'Film has no subtitle 2.srt' });
  expect(await ask('1.smi')).toMatchObject({ status: 404, detail: 'Film has no subtitle 1.smi' });
  expect(await ask('0.vtt')).toMatchObject({ status: 404, detail: 'missing.vtt has been moved or deleted' });
  truncateSync(path, 17e6);
  expect(await ask('1.srt')).toMatchObject({ status: 403, detail: 'a.srt is larger than the limit of 16 MB' });
});
