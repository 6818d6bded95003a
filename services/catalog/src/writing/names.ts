import { HearthError } from '@hearth/contracts';
import { type BytePath, bytePath, extensionOf } from '../folders/byte-path.ts';
import { type FileRole, roleOf } from '../folders/file-roles.ts';
import { isLitter } from '../folders/litter.ts';
import { extensionForMime, formatOf } from '../reading/formats.ts';

export const MAX_NAME_BYTES = 255;

const OTHER_MIMES: ReadonlyMap<string, string> = new Map([
  ['srt', 'text/srt'],
  ['vtt', 'text/vtt'],
  ['m3u', 'audio/x-mpegurl'],
  ['m3u8', 'audio/x-mpegurl'],
  ['pls', 'audio/x-scpls'],
  ['xspf', 'application/xspf+xml'],
  ['pdf', 'application/pdf'],
]);

/** One name in one folder, exactly as it was typed. Anything that would be something else on disk is refused. */
export function checkedName(name: string): BytePath {
  const fault = faultOf(name);
  if (fault) throw new HearthError('invalid', `${JSON.stringify(name.slice(0, 80))} cannot be a name: ${fault}`);
  return bytePath(name);
}

function faultOf(name: string): string | undefined {
  if (/^[\s.]*$/.test(name)) return 'it has nothing but dots and spaces';
  if (/[/\\]/.test(name)) return 'it has a slash or a backslash in it';
  if (/[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(name)) return 'it has a control character, or is not valid Unicode';
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) return `it is longer than ${MAX_NAME_BYTES} bytes`;
  return isLitter(bytePath(name)) ? 'the library would take it for a hidden or system file' : undefined;
}

export interface UploadName {
  readonly label: string;
  readonly name: BytePath;
  readonly role: FileRole;
}

/** UPnP clients send a title and a type, where others send a file's name. */
export function uploadName(given: string, mime: string | undefined): UploadName {
  checkedName(given);
  const added = roleOf(extensionOf(given)) ? undefined : extensionForMime(mime ?? '');
  const label = added ? `${given}.${added}` : given;
  const role = roleOf(extensionOf(label));
  if (role) return { label, name: checkedName(label), role };
  throw new HearthError(
    'unsupported',
    `"${given}" is not named as music, a video, a picture, a subtitle, a playlist, a cue sheet or a booklet`,
  );
}

export function mimeOfName(name: string): string | undefined {
  const extension = extensionOf(name);
  return roleOf(extension) && (formatOf(extension)?.mime ?? OTHER_MIMES.get(extension) ?? 'text/plain');
}

/** A file keeps its extension through a rename, whether or not the new title repeats it. */
export function renamedFile(old: BytePath, title: string): { stem: string; name: BytePath } {
  const ending = old.slice(old.lastIndexOf('.'));
  const stem = title.toLowerCase().endsWith(ending.toLowerCase()) ? title.slice(0, -ending.length) : title;
  checkedName(title);
  return { stem, name: checkedName(stem + ending) };
}
