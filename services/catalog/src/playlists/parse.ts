import { HearthError } from '@hearth/contracts';
import { parseXml, type XmlElement, XmlError } from '@hearth/upnp';
import { clip, printable } from '../text/clean.ts';

export const MAX_PLAYLIST_BYTES = 32 * 1024 * 1024;
export const MAX_PLAYLIST_ENTRIES = 100_000;
const MAX_LOCATION_LENGTH = 4096;
const MAX_TITLE_LENGTH = 500;

export const playlistExtensions: readonly string[] = ['m3u', 'm3u8', 'pls', 'xspf'];

export interface PlaylistEntry {
  /** A path or a URL, as written. */
  readonly location: string;
  readonly line: number;
  readonly title?: string;
  readonly image?: string;
  readonly group?: string;
  readonly mime?: string;
}

export interface Playlist {
  readonly title?: string;
  readonly entries: readonly PlaylistEntry[];
}

/** Tells M3U, PLS and XSPF apart by content, since servers and people mislabel them. Throws for what is none of them. */
export function parsePlaylist(text: string): Playlist {
  const start = text.trimStart();
  const parse = start.startsWith('<')
    ? parseXspf
    : /^\s*(\[playlist\]|file\d+\s*=)/im.test(start.slice(0, 4096))
      ? parsePls
      : parseM3u;
  const { title, entries } = parse(text);
  if (entries.length > MAX_PLAYLIST_ENTRIES) throw invalid(`It has more than ${MAX_PLAYLIST_ENTRIES} entries`);
  return {
    title: label(title),
    entries: entries.map((entry) => ({
      ...entry,
      location: clip(entry.location, MAX_LOCATION_LENGTH),
      title: label(entry.title),
      group: label(entry.group),
    })),
  };
}

function invalid(message: string): HearthError {
  return new HearthError('invalid', message);
}

function label(text: string | undefined): string | undefined {
  return printable(clip(text ?? '', MAX_TITLE_LENGTH)) || undefined;
}

/** "Copy as path" in Windows adds quotes. */
function unquoted(location: string): string {
  return /^".+"$/.test(location) ? location.slice(1, -1) : location;
}

function parseM3u(text: string): Playlist {
  if (/^#EXT-X-(TARGETDURATION|STREAM-INF)/m.test(text))
    throw invalid('It is the index of an HLS stream, not a playlist');
  const entries: PlaylistEntry[] = [];
  let title: string | undefined;
  let details: Partial<PlaylistEntry> = {};
  for (const [index, whole] of text.split('\n').entries()) {
    const line = clip(whole.trim(), MAX_LOCATION_LENGTH);
    const [, directive = '', value = ''] = /^#(\w+):(.*)$/s.exec(line) ?? [];
    if (/^playlist$/i.test(directive)) title ??= value;
    else if (/^extinf$/i.test(directive)) details = { ...details, ...extendedInfo(value) };
    else if (/^extgrp$/i.test(directive)) details = { ...details, group: value };
    // "#1 Crush.mp3" is a file, where "#Crush.mp3" is one that was commented out.
    else if (line !== '' && (!line.startsWith('#') || /^#\d.*\.\w{3,4}$/.test(line))) {
      entries.push({ ...details, location: unquoted(line), line: index + 1 });
      details = {};
    }
  }
  return { title, entries };
}

/** `-1 tvg-logo="…" group-title="Jazz, Blues",Title` */
function extendedInfo(value: string): Partial<PlaylistEntry> {
  const head = /^(?:[^,"]|"[^"]*")*/.exec(value)?.[0] ?? '';
  const attribute = (name: string): string | undefined => new RegExp(`\\b${name}="([^"]+)"`, 'i').exec(head)?.[1];
  return { title: value.slice(head.length + 1), image: attribute('tvg-logo'), group: attribute('group-title') };
}

function parsePls(text: string): Playlist {
  const fields = new Map<number, Partial<PlaylistEntry>>();
  let title: string | undefined;
  for (const [index, line] of text.split('\n').entries()) {
    const equals = line.indexOf('=');
    const [key, value] = [line.slice(0, Math.max(0, equals)).trim().toLowerCase(), line.slice(equals + 1).trim()];
    const [, field, number] = /^(file|title|mimetype)(\d{1,9})$/.exec(key) ?? [];
    if (key === 'playlistname' || key === 'x-gnome-title') title = value;
    if (!field || !value) continue;
    const part =
      field === 'file'
        ? { location: unquoted(value), line: index + 1 }
        : { [field === 'title' ? field : 'mime']: value };
    fields.set(Number(number), { ...fields.get(Number(number)), ...part });
  }
  const ordered = [...fields].sort(([a], [b]) => a - b).map(([, entry]) => entry);
  return {
    title,
    entries: ordered.flatMap(({ location, line, ...rest }) => (location && line ? [{ ...rest, location, line }] : [])),
  };
}

function parseXspf(text: string): Playlist {
  const root = readXml(text);
  if (root.name !== 'playlist') throw invalid(`It is XML, but not XSPF: its root is <${clip(root.name, 40)}>`);
  const child = (parent: XmlElement, name: string): XmlElement | undefined =>
    parent.children.find((each) => each.name === name);
  const lines = linesOf(text, /<(?:\w+:)?track[\s>/]/g);
  const tracks = child(root, 'trackList')?.children.filter(({ name }) => name === 'track') ?? [];
  return {
    title: child(root, 'title')?.text,
    entries: tracks.map((track, index) => ({
      location: child(track, 'location')?.text.trim() ?? '',
      line: lines[index] ?? 1,
      title: child(track, 'title')?.text,
      image: child(track, 'image')?.text.trim(),
    })),
  };
}

function readXml(text: string): XmlElement {
  try {
    // People paste stream URLs in by hand, with their ampersands bare.
    const mended = text.replace(
      /(<!\[CDATA\[[\s\S]*?(?:\]\]>|$))|&(?!(?:\w{1,8}|#\w{1,9});)/g,
      (_, cdata?: string) => cdata ?? '&amp;',
    );
    return parseXml(mended, MAX_PLAYLIST_BYTES);
  } catch (error) {
    throw error instanceof XmlError ? invalid(`It is not well-formed XML: ${error.message}`) : error;
  }
}

function linesOf(text: string, pattern: RegExp): number[] {
  return text.split('\n').flatMap((line, index) => line.match(pattern)?.map(() => index + 1) ?? []);
}
