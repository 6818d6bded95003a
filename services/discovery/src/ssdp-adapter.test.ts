import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchHeaders } from './ssdp-adapter.ts';

test('a search reads the same whatever its line ends, spacing and letter case', async () => {
  const space = fc.constantFrom('', ' ', '\t ');
  await fc.assert(
    fc.property(fc.constantFrom('\r\n', '\n'), space, space, fc.mixedCase(fc.constant('st')), (end, a, b, name) => {
      const text = ['M-SEARCH * HTTP/1.1', `${name}${a}:${b}upnp:rootdevice${a}`, '', ''].join(end);
      expect(searchHeaders(Buffer.from(text))).toEqual({ ST: 'upnp:rootdevice' });
    }),
  );
});

test('nothing else is taken for a search, or makes the reader throw', async () => {
  const start = fc.constantFrom('x', 'NOTIFY * HTTP/1.1\r\n', 'NOTIFY * HTTP/1.1\r\nNTS:', 'HTTP/1.1 200 OK\r\n');
  await fc.assert(
    fc.property(start, fc.uint8Array({ maxLength: 3000, size: 'max' }), (text, bytes) => {
      expect(searchHeaders(Buffer.concat([Buffer.from(text), bytes]))).toBeUndefined();
    }),
  );
});
