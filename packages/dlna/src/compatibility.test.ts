import { expect, test } from 'vitest';
import { compatibilityOf } from './compatibility.ts';

test.each([
  ['', 0x44a],
  ['UPnP/1.0 DLNADOC/1.00', 0x44a],
  ['DLNADOC/1.50 SEC_HHP_[TV]', 0x40],
  ['DLNADOC/2.0', 0x40],
  ['Windows-Media-Player/12.0 DLNADOC/1.50 (MS-DeviceCaps/1024)', 0x400],
  ['(MS-DeviceCaps/0)', 0],
  ['(MS-DeviceCaps/1)', 0x1],
  ['(MS-DeviceCaps/3)', 0x2],
  ['(MS-DeviceCaps/5)', 0x40e],
  [`(MS-DeviceCaps/${0x8000 | 0x4000 | 0x2000 | 0x800 | 0x100 | 0x80})`, 0x8100],
])('"%s" has the flags %i', (userAgent, flags) => {
  expect(compatibilityOf(userAgent)).toBe(flags);
});
