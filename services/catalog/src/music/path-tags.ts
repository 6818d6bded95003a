import type { Tags } from '@hearth/contracts';

const DASH = /\s+[-–]\s+/;
const POSITION = /^(?:(\d{1,2})[-.](?=\d{2}\b))?(\d{1,3})(?:\s*[-–.)_]\s*|\s+)(?=\S)/;
const YEAR_FIRST = /^(?:[([]((?:19|20)\d\d)[)\]]\s*(?:[-–]\s*)?|((?:19|20)\d\d)\s+[-–]\s+)(?=\S)/;
const YEAR_LAST = /(?<=\S)\s*[([]((?:19|20)\d\d)[)\]]$/;

/**
 * The tags that a path implies, as in `Artist/Album (1999)/02 - Title`. `folders` runs from below the root to the
 * album's own folder, and `stem` is the file's name without its extension.
 */
export function tagsFromPath(folders: readonly string[], stem: string): Tags {
  const file = fromFileName(stem.includes(' ') ? stem : stem.replaceAll('_', ' '));
  const folder = fromAlbumFolder(folders.at(-1));
  const albumArtist = folder.artist ?? folders.at(-2);
  const values = { ...folder, ...file, artist: file.artist ?? albumArtist };
  return Object.fromEntries(Object.entries(values).flatMap(([name, value]) => (value ? [[name, [value]]] : [])));
}

function fromFileName(stem: string): Record<'title' | 'artist' | 'tracknumber' | 'discnumber', string | undefined> {
  const position = POSITION.exec(stem);
  const parts = stem.slice(position?.[0].length).split(DASH);
  // "Artist - 02 - Title" and "Artist - Album - 02 - Title"
  const numberAt = position ? -1 : parts.findIndex((part, at) => at < parts.length - 1 && /^\d{1,3}$/.test(part));
  const hasArtist = numberAt > 0 || parts.length === 2;
  return {
    title: parts.slice(numberAt > 0 ? numberAt + 1 : hasArtist ? 1 : 0).join(' - '),
    artist: hasArtist ? parts[0] : undefined,
    tracknumber: position?.[2] ?? parts[numberAt] ?? /^(?:track\s*)?(\d{1,3})$/i.exec(stem)?.[1],
    discnumber: position?.[1],
  };
}

function fromAlbumFolder(name: string | undefined): Partial<Record<'album' | 'artist' | 'date', string>> {
  if (!name) return {};
  const dash = YEAR_FIRST.test(name) ? null : DASH.exec(name);
  const rest = dash ? name.slice(dash.index + dash[0].length) : name;
  const year = YEAR_FIRST.exec(rest) ?? YEAR_LAST.exec(rest);
  return {
    album: year ? rest.replace(year[0], '') : rest,
    artist: dash ? name.slice(0, dash.index) : undefined,
    date: year?.[1] ?? year?.[2],
  };
}
