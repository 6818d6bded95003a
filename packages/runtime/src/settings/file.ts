import { readFileSync, statSync } from 'node:fs';
import { HearthError, messageOf } from '@hearth/contracts';
import { parse, TomlError } from 'smol-toml';
import { systemErrorCode } from '../system-error.ts';
import { decodeText, isKnownEncoding } from '../text/decode.ts';

export const SETTINGS_FILE = 'hearth.toml';
const MAX_FILE_BYTES = 1024 * 1024;
const MAX_DEPTH = 16;

/** The file's keys and values, or none when there is no file. */
export function readSettingsFile(path: string, legacyEncoding: unknown): Record<string, unknown> {
  const bytes = readBytes(path);
  const declared = /^[ \t]*legacy_encoding\s*=\s*["']([\w-]+)/m.exec(bytes.toString('latin1'))?.[1];
  const encoding = [legacyEncoding, declared].filter((name) => typeof name === 'string').find(isKnownEncoding);
  try {
    return parse(decodeText(bytes, encoding), { maxDepth: MAX_DEPTH });
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    // The rest of the message quotes the file, which may hold passwords.
    const reason = cause.message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    throw new HearthError('invalid', `${path}, line ${cause.line}, column ${cause.column}: ${reason}`, { cause });
  }
}

function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES} bytes`);
    return readFileSync(path);
  } catch (cause) {
    if (['ENOENT', 'ENOTDIR'].includes(systemErrorCode(cause) ?? '')) return Buffer.alloc(0);
    throw new HearthError('invalid', `Cannot read ${path}: ${messageOf(cause)}`, { cause });
  }
}
