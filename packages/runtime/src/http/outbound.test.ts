import { expect, test } from 'vitest';
import { refusalOf } from './outbound.ts';

// Only the decision is tested here: nothing is contacted.
test.each([
  ['203.0.113.5', true, true],
  ['192.168.1.5', true, false],
  ['127.0.0.1', true, false],
  ['::ffff:10.0.0.1', true, false],
  ['fd00::1', true, false],
  ['169.254.1.1', false, false],
  ['0.0.0.0', false, false],
  ['239.255.255.250', false, false],
])('%s may be named from home: %s, from the internet: %s', (address, fromHome, fromInternet) => {
  expect([!refusalOf(address, true), !refusalOf(address, false)]).toEqual([fromHome, fromInternet]);
});
