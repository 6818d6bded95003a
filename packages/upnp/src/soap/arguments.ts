import { UpnpError } from '../errors.ts';
import type { SoapArguments } from './envelope.ts';

export const MAX_UI4 = 2 ** 32 - 1;

export function requiredArgument(values: SoapArguments, name: string): string {
  const value = values.get(name);
  if (value === undefined) throw new UpnpError('invalidArguments', `The argument ${name} is missing`);
  return value;
}

/** Devices leave out counts that they do not care about, so a missing or empty one is `fallback`, if given. */
export function ui4Argument(values: SoapArguments, name: string, fallback?: number): number {
  const text = values.get(name)?.trim() ?? '';
  if (text === '' && fallback !== undefined) return fallback;
  if (!/^\+?\d{1,20}$/.test(text) || Number(text) > MAX_UI4) {
    throw new UpnpError('invalidArguments', `${name} must be a whole number from 0 to ${MAX_UI4}`);
  }
  return Number(text);
}
