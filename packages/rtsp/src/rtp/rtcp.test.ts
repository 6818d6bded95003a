import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { readFeedback } from './rtcp.ts';

const REPORT_AND_NACK = Buffer.from('80c9000100000001' + '81cd0003000000010000002affff8001', 'hex');

it('lists the lost packets of a NACK, across the wrap of sequence numbers', () => {
  expect(readFeedback(REPORT_AND_NACK).lost).toEqual([65_535, 0, 15].map((sequence) => ({ ssrc: 42, sequence })));
  expect(readFeedback(Buffer.from('hello'))).toBeUndefined();
});

it('reads nothing beyond a damaged packet, and never throws', async () => {
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(23), fc.nat(255)), { maxLength: 3 }), fc.nat(24), (changes, length) => {
      const bytes = Buffer.from(REPORT_AND_NACK);
      for (const [at, value] of changes) bytes[at] = value;
      const followedBy = (filler) =>
        Buffer.alloc(2 ** 19, filler)
          .fill(bytes, 0, length)
          .subarray(0, length);
      expect(readFeedback(followedBy(0xff))).toEqual(readFeedback(followedBy(0)));
    }),
  );
});
