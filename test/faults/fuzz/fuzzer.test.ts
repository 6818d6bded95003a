import { expect, test } from 'vitest';
import { fuzz } from './fuzzer.ts';

const run = (parse, options) =>
  fuzz(
    { name: 'toy', samples: () => ['size=12 name=abc'], limit: 64 * 1024, parse },
    { seed: 1, seconds: 0, ...options },
  );

test('an error that is not the parser’s own is reported with its input and the way to repeat it', async () => {
  const parse = (bytes) => /size=(\d+)/.exec(bytes)[1];
  await expect(run(parse)).rejects.toThrow(/^Cannot read.*\nInput, as Latin-1: ".*"\nAgain: .* --seed 1 -t 'toy'$/);
});

test('work that grows with the square of the input is found', async () => {
  function parse(bytes) {
    let sum = 1;
    for (let end = 0; end < bytes.length; end++) for (let at = 0; at < end; at++) sum ^= bytes[at];
    return { sum };
  }
  await expect(run(parse, { seconds: 0.001 })).rejects.toThrow(/bytes took \d+ ms\n.*then many/);
});
