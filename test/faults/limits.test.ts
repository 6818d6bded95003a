// Input just past each limit of docs/limits.md, and devices that hold connections, against a real hub.
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { controlPoint, send } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { writeTrack } from '../support/media.ts';
import { connectMpd, quote } from '../support/mpd.ts';
import { connectMany, connectRaw } from '../support/raw-connection.ts';
import { scratchFolder } from '../support/scratch.ts';

/** More than the kernel holds for a client that has stopped reading. */
const FILE_BYTES = 24 * 2 ** 20;

const folder = scratchFolder();
writeTrack(join(folder, 'long.mp3'), { title: 'Long' });
truncateSync(join(folder, 'long.mp3'), FILE_BYTES);
const hub = await startHub({ folders: [folder] });
await hub.idle();
const [track] = (await libraryOf(hub).get('search', { q: 'Long', kind: 'track' })).objects;
const media = new URL(track.media.url);
const tv = await controlPoint(hub.url);
const CONTROL = '/upnp/hub/content-directory/control';

const head = (line, ...headers) => `${[`${line} HTTP/1.1`, ...headers].join('\r\n')}\r\n\r\n`;
const rtspHead = (...headers) => `${['OPTIONS * RTSP/1.0', 'CSeq: 1', ...headers].join('\r\n')}\r\n`;
const chunk = (size) => `${size.toString(16)}\r\n${' '.repeat(size)}\r\n`;
const JSON_TYPE = 'Content-Type: application/json';

describe('a request that is too large is refused before its end', () => {
  test.each([
    ['HTTP headers', hub.port, `GET / HTTP/1.1\r\nA: ${'a'.repeat(16_384)}`, /^HTTP\S+ 431 .*16384 bytes/s],
    ['a URL of media', hub.port + 1, `GET /${'a'.repeat(16_384)}`, /^HTTP\S+ 431 .*16384 bytes/s],
    [
      'a JSON body',
      hub.port,
      head('POST /api/v1/playlists', JSON_TYPE, 'Content-Length: 1048577'),
      / 413 .*1048576 bytes/s,
    ],
    [
      'a JSON body in chunks',
      hub.port,
      head('POST /api/v1/playlists', JSON_TYPE, 'Transfer-Encoding: chunked') + chunk(1_048_577),
      / 413 .*1048576 bytes/s,
    ],
    ['a SOAP request', hub.port, head(`POST ${CONTROL}`, 'Content-Length: 65537'), / 413 .*65536 bytes/s],
    ['an RTSP line', hub.rtspPort, `OPTIONS ${'a'.repeat(4096)}`, /^RTSP\S+ 414 .*4096 bytes/s],
    ['RTSP headers', hub.rtspPort, rtspHead(...Array(64).fill('A: b')), / 413 .*64 headers/s],
    ['long RTSP headers', hub.rtspPort, rtspHead(...Array(5).fill(`A: ${'a'.repeat(3300)}`)), / 413 .*16384 bytes/s],
    ['an RTSP body', hub.rtspPort, rtspHead('Content-Length: 65537', ''), / 413 .*65536 bytes/s],
    ['an MPD line', hub.mpdPort, 'a'.repeat(16_385), /^ACK \[2@0\] .*16384 bytes\n$/m],
    [
      'an MPD list',
      hub.mpdPort,
      `command_list_begin\n${`${'a'.repeat(1023)}\n`.repeat(4097)}`,
      /^ACK .*4194304 bytes/m,
    ],
    [
      'a list of short commands',
      hub.mpdPort,
      `command_list_begin\n${'ping\n'.repeat(200_001)}`,
      /^ACK .*200000 commands/m,
    ],
  ])('%s', async (_name, port, says, refusal) => {
    expect(await (await connectRaw(port, { says })).hears(refusal)).toMatch(refusal);
  });

  test('and a client that sends all of it before it reads still learns why', async () => {
    const says = head('POST /api/v1/playlists', JSON_TYPE, `Content-Length: ${FILE_BYTES}`);
    const client = await connectRaw(hub.port, { says, reads: false });
    expect(await new Promise((resolve) => client.socket.write(Buffer.alloc(FILE_BYTES, ' '), resolve))).toBeFalsy();
    client.read();
    expect(await client.hears('bytes')).toMatch(/ 413 .*1048576 bytes/s);
  });
});

describe('a refusal names its limit', () => {
  const api = (path, init) => send(`${hub.url}/api/v1/${path}`, init);
  const json = (method, body) => ({
    method,
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  const stickers = (values) => api(`objects/${track.id}/stickers`, json('PATCH', values));
  const callback = `<http://127.0.0.1/${'a'.repeat(2030)}>`;

  test.each([
    ['an id', 414, 1024, () => api(`objects/${'a'.repeat(1025)}`)],
    ['a page', 400, 500, () => api('objects/0/children?limit=501')],
    ['search text', 400, 1024, () => api(`search?q=${'a'.repeat(1025)}`)],
    ['search words', 400, 16, () => api(`search?q=${Array.from({ length: 17 }, (_, index) => index).join('+')}`)],
    ['ranges', 416, 64, () => send(media, { headers: { Range: `bytes=${Array(65).fill('0-1')}` } })],
    [
      'stickers',
      400,
      64,
      () => stickers(Object.fromEntries(Array.from({ length: 65 }, (_, index) => [`s${index}`, 'a']))),
    ],
    ["a sticker's value", 400, 1024, () => stickers({ note: 'a'.repeat(1025) })],
    ['an announcement', 400, 1000, () => api('announcements', json('POST', { text: 'a'.repeat(1001) }))],
    [
      'a callback',
      412,
      2048,
      () => send(tv.service().events, { method: 'SUBSCRIBE', headers: { NT: 'upnp:event', CALLBACK: callback } }),
    ],
  ])('%s', async (_name, status, limit, ask) => {
    const reply = await ask();
    expect(JSON.parse(reply.text)).toMatchObject({ status, detail: expect.stringContaining(String(limit)) });
  });

  const condition = 'dc:title = "a"';
  const update = (values) => tv.call('UpdateObject', { ObjectID: track.id, CurrentTagValue: '', NewTagValue: values });

  test.each([
    ['long criteria', 708, 16_384, () => tv.search('0', condition.padEnd(16_385))],
    ['conditions', 708, 64, () => tv.search('0', Array(65).fill(condition).join(' or '))],
    ['parentheses', 708, 16, () => tv.search('0', `${'('.repeat(17)}${condition}${')'.repeat(17)}`)],
    ['a value to search for', 708, 1024, () => tv.search('0', `dc:title = "${'a'.repeat(1025)}"`)],
    ['sort criteria', 709, 1024, () => tv.browse('0', { sort: '+dc:title'.padEnd(1025) })],
    ['tag values', 703, 32, () => update(','.repeat(32))],
    ['long tag values', 703, 16_384, () => update(' '.repeat(16_385))],
  ])('%s', async (_name, code, limit, ask) => {
    await expect(ask()).rejects.toMatchObject({ code, message: expect.stringContaining(` ${limit} `) });
  });

  test('deep XML', async () => {
    const body = `<Envelope><Body><Browse>${'<a>'.repeat(30)}${'</a>'.repeat(30)}</Browse></Body></Envelope>`;
    const { text } = await send(`${hub.url}${CONTROL}`, { method: 'POST', body });
    expect(text).toMatch(/<errorCode>402<.*<errorDescription>.* 32 /);
  });

  test.each([
    ['arguments', 256, `find${' a'.repeat(257)}`],
    ['terms', 64, `find${' title a'.repeat(65)}`],
    ['levels', 32, `find ${quote(`${'(!'.repeat(32)}(title == 'a')${')'.repeat(32)}`)}`],
    ['a value', 1024, `find title ${'a'.repeat(1025)}`],
    ['a regular expression', 5000, `find ${quote(`(title =~ '${'a{1000}'.repeat(5)}')`)}`],
  ])('MPD: %s', async (_name, limit, line) => {
    const mpd = await connectMpd(hub.mpdPort);
    expect(await mpd.send(line)).toMatch(new RegExp(`^ACK \\[2@0\\] .* ${limit}\\b`));
    expect(await mpd.send('ping')).toBe('OK\n');
  });
});

describe('a faulty device', () => {
  async function hold(count, port, options) {
    const connections = await connectMany(count, port, options);
    onTestFinished(() => connections.forEach(({ socket }) => void socket.destroy()));
    return connections;
  }
  const stillOpen = (connections) => connections.filter(({ socket }) => !socket.closed).length;
  const answerTo = async (port, says, device, end) => (await hold(1, port, { device, says }))[0].hears(end);
  const [FAULTY, OTHER] = [2, 3];

  test.each([
    ['nothing', hub.port, undefined],
    ['half a request', hub.port + 1, 'GET /media HTTP/1.1\r\nHost: '],
  ])('that sends %s on each connection loses its oldest, and is still served', async (_name, port, says) => {
    const connections = await hold(300, port, { device: FAULTY, says });
    await expect.poll(() => stillOpen(connections)).toBe(256);
    expect(stillOpen(connections.slice(0, 44))).toBe(0);
    for (const device of [FAULTY, OTHER])
      expect(await answerTo(port, head('GET /healthz'), device, '}')).toMatch(/ 200 /);
  });

  test('whose requests are all under way is refused more', async () => {
    const says = head('POST /api/v1/playlists', JSON_TYPE, 'Content-Length: 2', 'Expect: 100-continue');
    for (const connection of await hold(256, hub.port, { device: FAULTY + 10, says })) await connection.hears(' 100 ');
    expect(await answerTo(hub.port, says, FAULTY + 10, '}')).toMatch(/ 503 .*one address may have 256/s);
    expect((await tv.browse('0')).total).toBeGreaterThan(0);
  });

  test('does not cost a paused TV its stream, even from the same address', async () => {
    const says = head(`GET ${media.pathname}`, 'Connection: close');
    const [paused] = await hold(1, hub.port + 1, { device: FAULTY + 10, says, reads: false });
    await expect.poll(() => paused.socket.readableLength).toBeGreaterThan(0);
    const silent = await hold(300, hub.port + 1, { device: FAULTY + 10 });
    await expect.poll(() => stillOpen(silent)).toBe(255);
    paused.read();
    expect((await paused.closed).length).toBeGreaterThan(FILE_BYTES);
  });

  test.each([
    ['live events', hub.port, 128, head('GET /api/v1/events'), ' 200 ', / 503 .*128 for one address/s],
    ['RTSP', hub.rtspPort, 160, rtspHead(''), ' 200 ', / 503 .*one address may have 160/s],
    ['MPD', hub.mpdPort, 100, 'idle\n', 'OK MPD', /^ACK \[52@0\] .*one address may have 100/],
  ])(
    'that takes all its places for %s leaves the others theirs',
    async (_name, port, count, says, welcome, refusal) => {
      for (const connection of await hold(count, port, { device: FAULTY + 20, says })) await connection.hears(welcome);
      const [refused] = await hold(1, port, { device: FAULTY + 20, says });
      expect(await refused.hears('one address')).toMatch(refusal);
      expect(await answerTo(port, says, OTHER, welcome)).toContain(welcome);
    },
  );

  test('that subscribes without end loses its oldest subscriptions, and nobody else does', async () => {
    const gena = (device, headers) =>
      send(tv.service().events, { method: 'SUBSCRIBE', headers, localAddress: `127.0.0.${device}` });
    const subscribe = async (device) =>
      (await gena(device, { NT: 'upnp:event', CALLBACK: `<http://127.0.0.${device}:${hub.port}/healthz>` })).headers
        .sid;
    const other = await subscribe(OTHER);
    const own = [];
    while (own.length < 33) own.push(await subscribe(FAULTY));
    const renewals = [gena(FAULTY, { SID: own[0] }), gena(FAULTY, { SID: own[1] }), gena(OTHER, { SID: other })];
    expect((await Promise.all(renewals)).map(({ status }) => status)).toEqual([412, 200, 200]);
  });
});
