import { stickerNames } from './objects.ts';

export const MAX_STICKER_NAME_LENGTH = 100;
export const MAX_STICKER_VALUE_LENGTH = 1024;

const MAXIMA: ReadonlyMap<string, number> = new Map([
  [stickerNames.rating, 10],
  [stickerNames.playCount, Number.MAX_SAFE_INTEGER],
  [stickerNames.resumeMs, Number.MAX_SAFE_INTEGER],
]);

/** Why a sticker cannot have this value, if it cannot. */
export function stickerFault(name: string, value: string | null): string | undefined {
  if ([name, value ?? ''].some((text) => !text.isWellFormed() || text.includes('\0')))
    return `The sticker ${JSON.stringify(name)} has a NUL or a broken character`;
  const max = MAXIMA.get(name);
  if (max === undefined || value === null || (/^\d+$/.test(value) && Number(value) <= max)) return undefined;
  return `The sticker ${name} must be a whole number from 0 to ${max}`;
}
