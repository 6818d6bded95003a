import type { Tags } from '@hearth/contracts';
import { attributesOf, type LenientElement, textOf } from '../xml/lenient.ts';
import { plainText } from './read-values.ts';

const MAX_VALUES_A_TAG = 64;

const TAG_OF_ELEMENT: ReadonlyMap<string, string> = new Map([
  ...['artist', 'author', 'actor', 'director', 'producer', 'composer', 'creator', 'album', 'genre', 'description'].map(
    (name) => [name, name] as const,
  ),
  ['albumArtist', 'albumartist'],
  ['publisher', 'label'],
]);

function tagOf(field: LenientElement): string | undefined {
  // An actor's role is a part in the film, and not a kind of credit.
  const role = field.name === 'artist' || field.name === 'author' ? attributesOf(field).get('role') : undefined;
  const name = role?.toLowerCase().replace(/[\s_-]/g, '') ?? '';
  return /^[a-z]{1,32}$/.test(name) && !(name in Object.prototype) ? name : TAG_OF_ELEMENT.get(field.name);
}

export function readTags(fields: readonly LenientElement[], artistIsAlbumArtist: boolean): Tags {
  const tags: Tags = {};
  for (const field of fields) {
    const tag = tagOf(field);
    const value = tag && plainText(textOf(field));
    if (!tag || !value) continue;
    tags[tag] ??= [];
    if (tags[tag].length < MAX_VALUES_A_TAG && !tags[tag].includes(value)) tags[tag].push(value);
  }
  const { creator, ...others } = tags;
  if (artistIsAlbumArtist && creator && tags.artist && creator[0] !== tags.artist[0]) {
    return { albumartist: tags.artist, ...others, artist: creator };
  }
  // Windows gives a track's artist only as its performer.
  const artist = tags.artist ?? tags.performer ?? creator;
  return artist ? { ...others, artist } : others;
}
