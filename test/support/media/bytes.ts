/** Joins buffers, byte arrays and Latin-1 strings. */
export const join = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))));

export function bigEndian(value, length) {
  return Buffer.from(value.toString(16).padStart(length * 2, '0'), 'hex');
}

export const littleEndian = (value, length) => bigEndian(value, length).reverse();
