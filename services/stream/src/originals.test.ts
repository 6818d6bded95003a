import { execFile, execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gateway, HearthError } from '@hearth/contracts';
import { expect, test } from 'vitest';
import { readAll } from '../../../test/support/read-all.ts';
import { scratchFolder } from '../../../test/support/scratch.ts';
import { base64, startRig, timesOpen } from '../test/stream-rig.ts';

const SAMSUNG = { 'User-Agent': 'DLNADOC/1.50 SEC_HHP_[TV] Samsung Q7 Series (49)/1.0' };
const MB = 1024 * 1024;
const MODIFIED = 'Sat, 01 Feb 2020 10:00:00 GMT';
const EARLIER = 'Sat, 01 Feb 2020 09:59:59 GMT';
const rig = await startRig();
const folder = scratchFolder();

/** With `size`, the content is followed by a hole. */
function film(content, { size, on = rig, ...details } = {}) {
  const path = join(folder, `${randomBytes(8).toString('hex')}.mkv`);
  writeFileSync(path, content);
  if (size) truncateSync(path, size);
  utimesSync(path, 0, Date.parse(MODIFIED) / 1000 + 0.5);
  const id = on.add(path, details);
  return { id, path, url: `/media/${id}/original.mkv` };
}

const bytes = randomBytes(3 * MB + 17);
const { url } = film(bytes);

test('GET gives the whole file, with its size on disk and not in the catalog', async () => {
  const { status, headers, body } = await rig.get(url);
  expect([status, body.equals(bytes)]).toEqual([200, true]);
  expect(headers).toMatchObject({
    'content-length': String(bytes.length),
    'content-type': 'video/x-matroska',
    'accept-ranges': 'bytes',
    'last-modified': MODIFIED,
  });
});

test.each([{}, { Range: 'bytes=5-9' }])('HEAD with %o has the headers of GET', async (asked) => {
  const [get, head] = [await rig.get(url, asked), await rig.get(url, asked, 'HEAD')];
  expect(head).toMatchObject({ status: get.status, headers: { ...get.headers, date: expect.any(String) } });
});

test.each([
  ['7-1500000', 7, 1_500_000],
  ['2000000-', 2_000_000, bytes.length - 1],
  ['-100', bytes.length - 100, bytes.length - 1],
  ['100-99999999999', 100, bytes.length - 1],
])('bytes=%s', async (range, first, last) => {
  const { status, headers, body } = await rig.get(url, { Range: `bytes=${range}` });
  expect([status, headers['content-range']]).toEqual([206, `bytes ${first}-${last}/${bytes.length}`]);
  expect(body.equals(bytes.subarray(first, last + 1))).toBe(true);
});

test("several ranges make a multipart reply that Python's parser reads", async () => {
  const { status, headers, body } = await rig.get(url, { Range: 'bytes=-3,10-14' });
  const script = `import email, sys
for part in email.message_from_bytes(sys.stdin.buffer.read()).get_payload():
  print(part['Content-Type'], part['Content-Range'], part.get_payload(decode=True).hex())`;
  const input = Buffer.concat([Buffer.from(`Content-Type: ${headers['content-type']}\r\n\r\n`), body]);
  const size = bytes.length;
  expect([status, headers['content-type']]).toEqual([206, expect.stringMatching(/^multipart\/byteranges;/)]);
  expect(execFileSync('python3', ['-c', script], { input, encoding: 'utf8' }).trim().split('\n')).toEqual([
    `video/x-matroska bytes ${size - 3}-${size - 1}/${size} ${bytes.toString('hex', size - 3)}`,
    `video/x-matroska bytes 10-14/${size} ${bytes.toString('hex', 10, 15)}`,
  ]);
});

test.each([
  [`bytes=${bytes.length}-`, 'none of the'],
  ['bytes=9-3', 'must be like'],
])('%s is refused with the length', async (Range, cause) => {
  expect(await rig.get(url, { Range })).toMatchObject({
    status: 416,
    headers: { 'content-range': `bytes */${bytes.length}` },
    detail: expect.stringContaining(cause),
  });
});

test.each([
  ['If-Range', 'ETAG', 206],
  ['If-Range', MODIFIED, 206],
  ['If-Range', 'W/ETAG', 200],
  ['If-Range', EARLIER, 200],
  ['If-None-Match', '"other", W/ETAG', 304],
  ['If-None-Match', '"other"', 206],
  ['If-Modified-Since', MODIFIED, 304],
  ['If-Modified-Since', EARLIER, 206],
  ['If-Modified-Since', 'never', 206],
  ['If-Match', 'ETAG', 206],
  ['If-Match', '"other"', 412],
  ['If-Unmodified-Since', MODIFIED, 206],
  ['If-Unmodified-Since', EARLIER, 412],
])('a range with %s: %s gives %i', async (name, value, status) => {
  const { etag } = (await rig.get(url, {}, 'HEAD')).headers;
  expect((await rig.get(url, { Range: 'bytes=0-9', [name]: value.replace('ETAG', etag) })).status).toBe(status);
});

test('a resumed download of a file that has changed starts again', async () => {
  const { url, path } = film('before');
  const { etag } = (await rig.get(url)).headers;
  writeFileSync(path, 'after!');
  expect(String((await rig.get(url, { Range: 'bytes=3-', 'If-Range': etag })).body)).toBe('after!');
});

test('ranges reach past 4 GB', async () => {
  const { url, path } = film('', { size: 5 * 1024 * MB });
  appendFileSync(path, 'the end');
  expect((await rig.get(url, {}, 'HEAD')).headers['content-length']).toBe('5368709127');
  const { headers, body } = await rig.get(url, { Range: 'bytes=5368709118-' });
  expect([headers['content-range'], String(body)]).toEqual(['bytes 5368709118-5368709126/5368709127', '\0\0the end']);
});

test('an empty file, and a name that is not UTF-8', async () => {
  expect(await rig.get(film('').url)).toMatchObject({ status: 200, headers: { 'content-length': '0' } });
  const path = Buffer.from(join(folder, 'caf\xe9.mkv'), 'latin1');
  writeFileSync(path, 'latin');
  expect(String((await rig.get(`/media/${rig.add(path)}/original.mkv`)).body)).toBe('latin');
});

test('paused clients hold little memory, and their files are closed when they leave', async () => {
  const { url, path } = film('', { size: 2048 * MB });
  const before = process.memoryUsage().arrayBuffers;
  const paused = await Promise.all(Array.from({ length: 10 }, () => rig.open(url)));
  // By the time that another client has taken this much, a server that ran ahead would have read as much for each.
  const reader = `http.get(process.argv[1], { headers: { Range: 'bytes=-200000000' } }, async (reply) =>
    console.log(String(await reply.reduce((sum, chunk) => sum + chunk.length, 0))))`;
  const { stdout } = await promisify(execFile)(process.execPath, ['-e', reader, `http://127.0.0.1:${rig.port}${url}`]);
  expect(Number(stdout)).toBe(200_000_000);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(20 * MB);
  await expect.poll(() => timesOpen(path)).toBe(10);
  for (const reply of paused) reply.destroy();
  await expect.poll(() => timesOpen(path)).toBe(0);
});

test('pipelined requests are answered in order, and open one file at a time', async () => {
  const big = film('', { size: 2048 * MB });
  const socket = connect(rig.port, '127.0.0.1');
  const urls = [film('<first>').url, film('<second>').url, ...Array(20).fill(big.url)];
  socket.write(urls.map((path) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`).join(''));
  await expect.poll(() => socket.readableLength).toBeGreaterThan(5000);
  expect(String(socket.read())).toMatch(/<first>HTTP.*<second>HTTP/s);
  expect(timesOpen(big.path)).toBe(1);
  socket.destroy();
  await expect.poll(() => timesOpen(big.path)).toBe(0);
});

test('clients that pause, leave and read at once each get their own bytes', async () => {
  // Larger than what the kernel takes for a client that does not read.
  const contents = Array.from({ length: 3 }, () => randomBytes(6 * MB));
  const urls = contents.map((content) => film(content).url);
  const isIntact = async (reply, index) => (await readAll(reply)).equals(contents[index]);
  const openAll = () => Promise.all(urls.map((url) => rig.open(url)));
  const paused = await openAll();
  for (let round = 0; round < 2; round++) {
    const [leaving, reading] = await Promise.all([openAll(), openAll()]);
    for (const reply of leaving) reply.destroy();
    expect(await Promise.all(reading.map(isIntact))).not.toContain(false);
  }
  expect(await Promise.all(paused.map(isIntact))).not.toContain(false);
});

test('a file that shrinks ends the connection, so that the client knows', async () => {
  const { url, path } = film('', { size: 2048 * MB });
  const reply = await rig.open(url);
  truncateSync(path, 10);
  await expect(readAll(reply)).rejects.toThrow('aborted');
  await expect.poll(() => timesOpen(path)).toBe(0);
});

test('a deleted file plays to its end, and is then named as gone', async () => {
  const { url, path } = film('', { size: 40 * MB });
  const reply = await rig.open(url);
  rmSync(path);
  expect((await readAll(reply)).length).toBe(40 * MB);
  expect(await rig.get(url)).toMatchObject({ status: 404, detail: expect.stringMatching(/^\w+\.mkv has been moved/) });
  execFileSync('mkfifo', [path]);
  expect(await rig.get(url)).toMatchObject({ status: 404, detail: expect.stringContaining('no longer a file') });
});

test('unknown, removed and offline items', async () => {
  expect((await rig.get('/media/nothing/original.mkv')).status).toBe(404);
  expect((await rig.get('/media/item0/other.mkv')).status).toBe(404);
  const { id, url, path } = film('x');
  await rig.get(url);
  rig.items.set(id, new HearthError('not-found', 'Removed'));
  expect((await rig.get(url)).status).toBe(404);
  rmSync(path);
  rig.items.set(id, new HearthError('unavailable', 'Its drive is away'));
  expect(await rig.get(url)).toMatchObject({ status: 503, detail: 'Its drive is away' });
});

test('without the bus, a stream plays on and can still be sought', async () => {
  const own = await startRig();
  const { url } = film(bytes, { size: 40 * MB, on: own });
  const reply = await own.open(url);
  own.nats.kill();
  await once(own.nats, 'exit');
  expect((await readAll(reply)).length).toBe(40 * MB);
  expect((await own.get(url, { Range: 'bytes=10-19' })).body).toEqual(bytes.subarray(10, 20));
});

test('stopping does not wait for a paused client', async () => {
  const { url, path } = film('', { size: 2048 * MB });
  const reply = await rig.open(url);
  reply.on('error', () => {});
  await rig.restart();
  await expect.poll(() => timesOpen(path)).toBe(0);
});

test('a Samsung gets its MIME spelling and its headers, in their own letter case', async () => {
  const { id, url } = film('x', { subtitles: [{ format: 'srt', path: base64('/a.srt') }] });
  const asked = { ...SAMSUNG, 'getcontentFeatures.dlna.org': 1, 'getCaptionInfo.sec': 1, 'getMediaInfo.sec': 1 };
  const lines = (await rig.get(url, asked, 'HEAD')).rawHeaders.join('\n');
  expect(lines).toContain('Content-Type\nvideo/x-mkv');
  expect(lines).toContain('contentFeatures.dlna.org\nDLNA.ORG_OP=01;DLNA.ORG_CI=0;DLNA.ORG_FLAGS=01700000');
  expect(lines).toContain('transferMode.dlna.org\nStreaming');
  expect(lines).toContain(`CaptionInfo.sec\nhttp://127.0.0.1:${rig.port}/subtitles/${id}/0.srt`);
  expect(lines).toContain('MediaInfo.sec\nSEC_Duration=61500;');
});

test('a request that names no device gets the profile that the gateway remembers', async () => {
  const forget = rig.bus.answer(gateway.clientProfile, ({ address }) => ({
    profile: address === '127.0.0.1' ? 'samsung' : undefined,
  }));
  const mimeFor = async (headers) => (await rig.get(url, headers, 'HEAD')).headers['content-type'];
  await expect.poll(() => mimeFor({})).toBe('video/x-mkv');
  expect(await mimeFor({ 'User-Agent': 'VLC/3.0.18 LibVLC/3.0.18' })).toBe('video/x-matroska');
  forget();
});

test.each([
  ['getcontentFeatures.dlna.org', '2', 400],
  ['TimeSeekRange.dlna.org', 'npt=30-', 406],
])('%s: %s is refused', async (name, value, status) => {
  expect(await rig.get(url, { [name]: value })).toMatchObject({ status, detail: expect.any(String) });
});
