import * as fc from 'fast-check';

/** Ways to cut bytes into chunks, from one byte at a time to thousands. */
export const splits = fc
  .array(fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 5000 })), { minLength: 1 })
  .map((sizes) => (bytes) => {
    const chunks = [];
    for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
      chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
    }
    return chunks;
  });
