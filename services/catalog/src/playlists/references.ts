import { caseless } from '@hearth/runtime/fold';
import { stemOf } from '../folders/byte-path.ts';
import { printable } from '../text/clean.ts';

/** One way to read a written path. Names are caseless and in one Unicode form; a leading `..` is kept. */
export interface Reference {
  readonly names: readonly string[];
  readonly absolute: boolean;
}

const FILE_URL = /^(?:file|smb|cifs|nfs|afp|x-file-cifs):/i;

export function isStreamUrl(location: string): boolean {
  return /^https?:\/\//i.test(location);
}

/** The scheme of a URL that is neither a file nor a stream that the hub can fetch. */
export function foreignSchemeOf(location: string): string | undefined {
  return FILE_URL.test(location) || isStreamUrl(location)
    ? undefined
    : /^([a-z][\w+.-]+):(?:\/\/|\w+:\w)/i.exec(location)?.[1];
}

/** What a path may mean, whichever system wrote it, the likeliest first. */
export function referencesOf(written: string): Reference[] {
  const path = written.replace(FILE_URL, '');
  const decoded = percentDecoded(path);
  const spellings = path === written ? [path, decoded] : [decoded, path];
  return [...new Set(spellings)].flatMap((spelling) => {
    // A backslash is nearly always Windows's separator, but elsewhere it can be part of a name.
    const separators = spelling.includes('\\') ? [/[\\/]/, /\//] : [/\//];
    return separators.map((separator) => referenceOf(spelling, separator));
  });
}

/** What a file is looked up by: its name without case or extension, so that a converted file is still found. */
export function matchKeyOf(name: string): string {
  return caseless(stemOf(name)).slice(0, 300).toWellFormed();
}

function referenceOf(path: string, separator: RegExp): Reference {
  const names: string[] = [];
  for (const name of caseless(printable(path))
    .replace(/^[\\/]*[a-z][:|](?=[\\/])/, '')
    .split(separator)) {
    if (name === '..' && names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name.trim());
  }
  return { names, absolute: /^([\\/~]|[a-z]:[\\/])/i.test(path) };
}

function percentDecoded(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return Buffer.from(escapes.replaceAll('%', ''), 'hex').toString('latin1');
    }
  });
}
