import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_DATAGRAM_BYTES, readSearch, renewalDelayMs, replyDelayMs, tidyDatagram } from './index.ts';

const valid = { MAN: '"ssdp:discover"', ST: 'ssdp:all', MX: '3' };
const chance = fc.double({ min: 0, max: 1, noNaN: true });

test.each([
  ['an ordinary search', {}, 'multicast', 3],
  ['MX above the cap', { MX: '120' }, 'multicast', 5],
  ['MX of zero', { MX: '0' }, 'multicast', 0],
  ['quotes in the wrong places', { MAN: 'ssdp:discover', ST: '"ssdp:all"', MX: '"2"' }, 'multicast', 2],
  ['unicast without MX', { MX: undefined }, 'unicast', 0],
  ['unicast with MX', {}, 'unicast', 0],
])('reads %s', (_name, headers, delivery, waitSeconds) => {
  expect(readSearch({ ...valid, ...headers }, delivery)).toEqual({ target: 'ssdp:all', waitSeconds });
});

test.each([{ MX: undefined }, { MX: '-1' }, { MX: 'soon' }, { ST: '' }, { MAN: undefined }, { MAN: '"other"' }])(
  'ignores a multicast search with %o',
  (headers) => {
    expect(readSearch({ ...valid, ...headers }, 'multicast')).toBeUndefined();
  },
);

test('tidies line ends and white space', () => {
  const text = tidyDatagram(Buffer.from('M-SEARCH * HTTP/1.1\nST : ssdp:all  \r\n MX:1\n\n'));
  expect(text).toBe('M-SEARCH * HTTP/1.1\r\nST: ssdp:all\r\nMX:1\r\n\r\n');
});

test('any datagram within the limit gives CRLF text, and none beyond it', async () => {
  await fc.assert(
    fc.property(fc.uint8Array({ maxLength: MAX_DATAGRAM_BYTES, size: 'max' }), (bytes) => {
      expect(tidyDatagram(bytes)).not.toMatch(/(?<!\r)\n/);
    }),
  );
  expect(tidyDatagram(new Uint8Array(MAX_DATAGRAM_BYTES + 1))).toBeUndefined();
});

test('whatever MX says, a reply leaves well inside the wait', async () => {
  await fc.assert(
    fc.property(fc.oneof(fc.string(), fc.bigInt({ min: 1n }).map(String)), chance, (MX, luck) => {
      const search = readSearch({ ...valid, MX }, 'multicast');
      if (search) expect(replyDelayMs(search, luck)).toBeLessThanOrEqual(Math.min(Number(MX) || 1, 5) * 250);
    }),
  );
});

test('renewal comes before half of any lifetime', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 2, max: 86400 }), chance, (maxAge, luck) => {
      expect(renewalDelayMs(maxAge, luck)).toBeLessThan(maxAge * 400);
      expect(renewalDelayMs(maxAge, luck)).toBeGreaterThanOrEqual(maxAge * 250);
    }),
  );
});
