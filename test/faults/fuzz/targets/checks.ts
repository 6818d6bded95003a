import assert from 'node:assert/strict';

export const isA = (kind) => (error) => error instanceof kind;

/** Node's limit on a request's headers. */
export const HEADER_BYTES = 16 * 1024;

/** Gives the value back, unless somewhere in it is a NaN, an infinity, or a function that a lookup has let in. */
export function sound(value) {
  assert(typeof value !== 'function' && value !== Object.prototype, 'A built-in was taken for data');
  if (typeof value === 'number') assert(Number.isFinite(value), `${value} was taken for a number`);
  else if (value && typeof value === 'object' && !ArrayBuffer.isView(value)) {
    for (const part of value instanceof Map ? value.values() : Object.values(value)) sound(part);
  }
  return value;
}

/** What was read is read the same once it has been written. */
export function roundTrip(read, write, text) {
  const value = read(text);
  if (value !== undefined) assert.deepEqual(read(write(value)), value);
  return sound(value);
}

/** `read` is given the bytes whole and in chunks, and must make the same of them. */
export async function inAnyChunks(read, bytes, split) {
  const chunks = split(bytes);
  const whole = read([bytes]);
  if (chunks.length > 1) assert.deepEqual(await read(chunks), await whole);
  return whole;
}
