import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { HearthError, messageOf } from '@hearth/contracts';
import { parse, TomlError } from 'smol-toml';
import { systemErrorCode } from '../system-error.ts';
import { decodeText, isKnownEncoding } from '../text/decode.ts';

export const SETTINGS_FILE = 'hearth.toml';
const MAX_FILE_BYTES = 1024 * 1024;
const MAX_DEPTH = 16;
const LOOKALIKES = /[\u00a0\u2018-\u201e]/;

export interface SettingsFile {
  readonly values: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
}

/** A file that is not there has no values. */
export function readSettingsFile(path: string, legacyEncoding: unknown): SettingsFile {
  const bytes = readBytes(path);
  const declared = /^[ \t]*legacy_encoding\s*=\s*["']([\w-]+)/m.exec(bytes.toString('latin1'))?.[1];
  const encoding = [legacyEncoding, declared].filter((name) => typeof name === 'string').find(isKnownEncoding);
  // UTF-16 shows by its zeros, but a few words are too little to be sure of a code page.
  const guessed = !encoding && !isUtf8(bytes) && !bytes.includes(0);
  return {
    values: parseToml(decodeText(bytes, encoding), path),
    warnings: guessed
      ? [`${path} is not UTF-8, so its encoding was guessed: save it as UTF-8, or set legacy_encoding`]
      : [],
  };
}

function parseToml(text: string, path: string): Record<string, unknown> {
  try {
    return parse(text, { maxDepth: MAX_DEPTH });
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    const { line, column, message } = cause;
    // The rest of the message quotes the file, which may hold passwords.
    const reason = message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    const pasted = LOOKALIKES.test(text.split('\n')[line - 1] ?? '');
    const hint = pasted
      ? '; the line has a no-break space or a curly quote, which TOML takes only inside a string'
      : '';
    throw new HearthError('invalid', `${path}, line ${line}, column ${column}: ${reason}${hint}`, { cause });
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
