import { hash } from 'node:crypto';

/** A short text that differs whenever the value does. */
export function digestOf(value: unknown): string {
  return hash('sha1', JSON.stringify(value), 'base64url').slice(0, 16);
}
