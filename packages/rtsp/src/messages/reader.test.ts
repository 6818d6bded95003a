import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { splits } from '../../../../test/support/splits.ts';
import { MAX_BODY_BYTES, MAX_HEADERS, MAX_LINE_BYTES, MessageReader } from './reader.ts';
import { RtspError } from './status.ts';
import { writeInterleaved, writeRequest, writeResponse } from './write.ts';

function readAll(chunks) {
  const [reader, messages] = [new MessageReader(), []];
  try {
    for (const chunk of chunks) for (const message of reader.read(Buffer.from(chunk))) messages.push(message);
    return { messages, isMidMessage: reader.isMidMessage };
  } catch (error) {
    if (!(error instanceof RtspError)) throw error;
    return { messages, status: error.status };
  }
}

const fields = fc.dictionary(fc.stringMatching(/^x[a-z-]{0,9}$/), fc.stringMatching(/^[!-~]([ -~]{0,20}[!-~])?$/));
const withLength = (headers, body) =>
  new Map(Object.entries({ ...headers, ...(body && { 'content-length': `${Buffer.byteLength(body)}` }) }));
const written = fc.oneof(
  fc
    .tuple(fc.constantFrom('PLAY', 'SET_PARAMETER'), fields, fc.string({ unit: 'grapheme' }))
    .map(([method, headers, body]) => [
      writeRequest(method, 'rtsp://hub/a', headers, body),
      { type: 'request', method, url: 'rtsp://hub/a', headers: withLength(headers, body), body: Buffer.from(body) },
    ]),
  fields.map((headers) => [
    writeResponse(454, headers),
    { type: 'response', status: 454, headers: withLength(headers, ''), body: Buffer.alloc(0) },
  ]),
  fc
    .tuple(fc.nat(255), fc.uint8Array({ maxLength: 600, size: 'max' }))
    .map(([channel, bytes]) => [
      writeInterleaved(channel, Buffer.from(bytes)),
      { type: 'interleaved', channel, packet: Buffer.from(bytes) },
    ]),
);

it('reads back whatever was written, in any split', async () => {
  await fc.assert(
    fc.property(fc.array(written), splits, (pairs, split) => {
      const chunks = split(Buffer.concat(pairs.map(([bytes]) => bytes)));
      expect(readAll(chunks)).toEqual({ messages: pairs.map(([, message]) => message), isMidMessage: false });
    }),
  );
});

it('gives the same messages or refusal for damaged bytes, in any split', async () => {
  await fc.assert(
    fc.property(fc.array(written, { minLength: 1 }), fc.nat(), fc.nat(255), splits, (pairs, at, value, split) => {
      const bytes = Buffer.concat(pairs.map(([each]) => each));
      bytes[at % bytes.length] = value;
      expect(readAll(split(bytes))).toEqual(readAll([bytes]));
    }),
  );
});

it('takes bare line feeds, folded lines and repeated headers', () => {
  const { messages } = readAll(['\r\nOPTIONS * RTSP/1.0\nCSeq:1\nSupported: a,\n b\nSUPPORTED: c\n\n']);
  expect(Object.fromEntries(messages[0].headers)).toEqual({ cseq: '1', supported: 'a, b, c' });
});

const START = 'OPTIONS * RTSP/1.0\r\n';
it.each([
  ['HTTP', 'GET / HTTP/1.1\r\n', 400],
  ['TLS', '\x16\x03\x01', 400],
  ['another version', 'OPTIONS * RTSP/2.0\r\n', 505],
  ['a long URL', `PLAY ${'a'.repeat(MAX_LINE_BYTES)}`, 414],
  ['a long header', `${START}A: ${'a'.repeat(MAX_LINE_BYTES)}`, 413],
  ['many headers', START + 'A: b\r\n'.repeat(MAX_HEADERS + 1), 413],
  ['endless folding', `${START}A: b\r\n${` ${'a'.repeat(999)}\r\n`.repeat(20)}`, 413],
  ['a nameless header', `${START}nothing\r\n`, 400],
  ['a negative length', `${START}Content-Length: -1\r\n\r\n`, 400],
  ['a large body', `${START}Content-Length: ${MAX_BODY_BYTES + 1}\r\n\r\n`, 413],
])('refuses %s without waiting for more', (_, text, status) => {
  expect(readAll([text]).status).toBe(status);
});

it('lets no value start a header of its own', () => {
  expect(readAll([writeResponse(200, { A: 'b\r\nC: d' })]).messages[0].headers).toEqual(new Map([['a', 'b  C: d']]));
});
