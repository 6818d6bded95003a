import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { startWebServer } from '../../../../test/support/web-server.ts';
import { callAction, findService } from './actions.ts';
import { decodeDocument } from './decode.ts';

const envelope = (body) => `<s:Envelope><s:Body>${body}</s:Body></s:Envelope>`;
const { url } = await startWebServer({
  '/echo': ({ headers }, response) =>
    response.end(envelope(`<PlayResponse><A>${headers.soapaction}</A></PlayResponse>`)),
  '/fault': envelope('<s:Fault><errorCode>705</errorCode><errorDescription>Locked</errorDescription></s:Fault>'),
  '/denied': (_request, response) => response.writeHead(403).end(),
  '/moved': (_request, response) => response.writeHead(307, { location: '/echo' }).end(),
  '/huge': 'x'.repeat(17 * 2 ** 20),
});
const type = 'urn:schemas-upnp-org:service:AVTransport';
const play = (path) => callAction({ type, controlUrl: url + path }, 'Play', { Speed: 1 }, new AbortController().signal);

test('a service is found and called without a version', async () => {
  expect(findService([{ type: `${type}Extra:1` }, { type }], 'AVTransport')).toEqual({ type });
  expect(await play('/echo')).toEqual(new Map([['A', `"${type}#Play"`]]));
});

test.each([
  ['/fault', 705, /^Locked \(UPnP error 705\)$/],
  ['/denied', 606, /status 403/],
  ['/moved', 'unavailable', /answered with status 307/],
  ['/huge', 'unavailable', /limit of 16 MB/],
])('%s fails with %s', async (path, code, message) => {
  await expect(play(path)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

test.each([
  ['utf-16', '<a>Björk 語</a>'],
  ['utf-16be', '<a>Björk 語</a>'],
  ['latin1', '<?xml version="1.0" encoding="utf-8"?><a b="Café">Motörhead &amp; Señor</a>'],
  ['windows-1251', '<?xml version="1.0" encoding="windows-1251"?><a>Я</a>'],
  ['shift_jis', '<a>こんにちは、世界の音楽</a><b>さくらさくら</b>'],
])('a document in %s is read', (encoding, text) => {
  expect(decodeDocument(iconv.encode(text, encoding))).toBe(text);
});
