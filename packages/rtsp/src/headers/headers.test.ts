import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { RtspError } from '../messages/status.ts';
import { formatRange, parseRange } from './range.ts';
import { parseList, parseSessionId } from './simple.ts';
import { formatTransport, parseTransports } from './transport.ts';

const soupOf = (...words) =>
  fc.array(fc.oneof(fc.constantFrom(...words), fc.string({ maxLength: 2 }))).map((parts) => parts.join(''));

it.each([
  ['npt=0-', { startMs: 0 }],
  ['npt=now-', {}],
  ['npt=-7.5', { endMs: 7500 }],
  ['npt=1:02:03.25-4000', { startMs: 3_723_250, endMs: 4_000_000 }],
  ['npt=3.4999999999999996-;time=19970123T153600Z', { startMs: 3500 }],
])('reads the range %s', (text, range) => {
  expect(parseRange(text)).toEqual(range);
});

it.each([
  ['npt=-', 400],
  ['npt=soon-', 400],
  ['npt=5-4', 457],
  ['smpte=0:10:00-', 457],
])('refuses the range %s', (text, status) => {
  expect(() => parseRange(text)).toThrow(expect.objectContaining({ status }));
});

it('reads back any range, and any text is a range or a refusal', async () => {
  await fc.assert(
    fc.property(fc.nat(1e9), fc.nat(1e9), soupOf('npt=', '-', '1', '.', ':', 'now'), (startMs, lengthMs, text) => {
      const range = { startMs, endMs: startMs + lengthMs };
      expect(parseRange(formatRange(range))).toEqual(range);
      try {
        expect(parseRange(text).startMs ?? 0).toBeGreaterThanOrEqual(0);
      } catch (error) {
        expect(error).toBeInstanceOf(RtspError);
      }
    }),
  );
});

it('keeps the offers that it can serve, in order', () => {
  const offers = [
    'RTP/AVP;multicast;client_port=5000-5001',
    'RTP/SAVP;unicast;client_port=5000-5001',
    'RTP/AVP;unicast;client_port=5000-5001;mode=record',
    'RTP/AVP;unicast;client_port=65535',
    'RTP/AVP/TCP;interleaved=255-256',
    'rtp/avp/udp;unicast;client_port=5000;mode="PLAY"',
    ' RTP/AVP/TCP',
  ];
  expect(parseTransports(offers.join(','))).toEqual([
    { profile: 'AVP', protocol: 'udp', clientPorts: [5000, 5001] },
    { profile: 'AVP', protocol: 'tcp' },
  ]);
});

it('writes each SSRC as eight hexadecimal digits', () => {
  expect(
    formatTransport({ profile: 'AVPF', protocol: 'udp', clientPorts: [2, 3], ssrc: 255, retransmissionSsrc: 256 }),
  ).toBe('RTP/AVPF;unicast;client_port=2-3;ssrc=000000FF;rtcp-fb-ssrc=00000100');
});

it('reads back any transport that it can read', async () => {
  const start = fc.constantFrom('RTP/AVP;client_port=7', 'RTP/AVPF/TCP');
  const rest = soupOf(';interleaved=', ';server_port=', ';ssrc=', ';rtcp-fb-ssrc=', ';', '4', '70000', '-', 'f', ',');
  await fc.assert(
    fc.property(start, rest, (first, second) => {
      const transports = parseTransports(first + second);
      expect(transports.flatMap((each) => parseTransports(formatTransport(each)))).toEqual(transports);
    }),
  );
});

it('drops parameters and empty items from lists and session ids', async () => {
  await fc.assert(
    fc.property(fc.array(fc.stringMatching(/^[a-z.]+$/)), (items) => {
      expect(parseList(`${items.map((item) => ` ${item.toUpperCase()};q=1`).join(',')},`)).toEqual(items);
      expect(items.map((item) => parseSessionId(`${item} ;timeout=60`))).toEqual(items);
    }),
  );
});
