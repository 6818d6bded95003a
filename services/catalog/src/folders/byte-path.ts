import { decodeName } from '@hearth/runtime';
import { printable } from '../text/clean.ts';

/**
 * A path with one character for each byte, so that names in any encoding survive string operations and work as keys.
 * Within a source, paths are relative to its root, which is the empty one.
 */
export type BytePath = string & { readonly bytes: unique symbol };

export const ROOT = '' as BytePath;

export function bytePath(path: Buffer | string): BytePath {
  return Buffer.from(path).toString('latin1') as BytePath;
}

export function bytesOf(path: BytePath): Buffer {
  return Buffer.from(path, 'latin1');
}

export function joinPath(base: BytePath, rest: BytePath): BytePath {
  return (base === '' || rest === '' || base.endsWith('/') ? base + rest : `${base}/${rest}`) as BytePath;
}

export function parentOf(path: BytePath): BytePath {
  return path.slice(0, Math.max(0, path.lastIndexOf('/'))) as BytePath;
}

export function namesOf(path: BytePath): BytePath[] {
  return path.split('/').filter(Boolean) as BytePath[];
}

export function isWithin(path: BytePath, base: BytePath): boolean {
  return base === ROOT || path === base || path.startsWith(base.endsWith('/') ? base : `${base}/`);
}

export function extensionOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot + 1).toLowerCase() : '';
}

export function stemOf(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(0, dot) : name;
}

/** For people. Each name is decoded by itself, since one path can mix encodings. */
export function displayPath(path: BytePath, legacyEncoding?: string): string {
  if (/^[ -~]*$/.test(path)) return path;
  const names = path.split('/').map((name) => printable(decodeName(Buffer.from(name, 'latin1'), legacyEncoding)));
  return names.join('/');
}

/** How Postgres reads a `bytea` from text. */
export function byteaOf(path: BytePath): string {
  return `\\x${bytesOf(path).toString('hex')}`;
}

export function base64Of(path: BytePath): string {
  return bytesOf(path).toString('base64');
}
