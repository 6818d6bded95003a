import type { RemoteObject, RemoteResource } from '@hearth/contracts';
import { attributesOf, fieldsOf, markupFinder, readXml, textOf, unwrapped } from '../xml/lenient.ts';
import { XmlError } from '../xml/parse.ts';
import { readAbilities } from './read-abilities.ts';
import { mimeOfResource, readResources, sortLinks } from './read-resources.ts';
import { readTags } from './read-tags.ts';
import { plainText, positiveNumber, readDate, wholeNumber } from './read-values.ts';

export const MAX_DIDL_ENTRIES = 100_000;
export const MAX_DIDL_ENTRY_LENGTH = 128 * 1024;
const RELAYED_NAMESPACE = 'urn:hearth:relayed';

export interface DidlReading {
  /** From the device's `X_DLNACAP`. */
  readonly dlnaCaps?: readonly string[];
  /** MiniDLNA puts the album's artist in `upnp:artist`, and the track's in `dc:creator`. */
  readonly artistIsAlbumArtist?: boolean;
}

/** The objects that can be read, with their URLs as written. An id, a title or a URL that is missing is empty. */
export function readDidl(document: string, reading: DidlReading = {}): RemoteObject[] {
  return splitDidl(document).flatMap((entry) => readDidlEntry(entry, reading) ?? []);
}

const ENTRY_START = /<(?:[\w-]{1,32}:)?(?:item|container)(?:\s|>\s*<(?!\/))/y;

/** The source of each object. Each is read apart from the rest, so that no damage spreads. */
export function splitDidl(document: string): string[] {
  const source = unwrapped(document);
  const nextMarkup = markupFinder(source);
  const starts: number[] = [];
  for (let at = nextMarkup(0); at >= 0; at = nextMarkup(at + 1)) {
    ENTRY_START.lastIndex = at;
    if (ENTRY_START.test(source)) starts.push(at);
    if (starts.length > MAX_DIDL_ENTRIES) throw new XmlError(`it has more than ${MAX_DIDL_ENTRIES} objects`);
  }
  return starts.map((start, index) => source.slice(start, starts[index + 1]));
}

export function readDidlEntry(entry: string, reading: DidlReading = {}): RemoteObject | undefined {
  const [element] = entry.length > MAX_DIDL_ENTRY_LENGTH ? [] : readXml(entry);
  if (element?.name !== 'item' && element?.name !== 'container') return undefined;
  const isContainer = element.name === 'container';
  const attributes = attributesOf(element);
  const fields = fieldsOf(element);
  function text(...names: string[]): string {
    const field = fields.find(({ name }) => names.includes(name));
    return field ? plainText(textOf(field)) : '';
  }

  const upnpClass = text('class') || `object.${element.name}`;
  const resources = readResources(fields);
  const kind = isContainer ? containerKind(upnpClass) : itemKind(upnpClass, resources);
  const date = readDate(text('date') || text('year'));
  const isRelayed = fields.some(
    (field) => field.name === 'desc' && attributesOf(field).get('namespace') === RELAYED_NAMESPACE,
  );
  return {
    id: attributes.get('id') ?? '',
    parentId: attributes.get('parentid') ?? '',
    refId: attributes.get('refid') || undefined,
    kind,
    class: upnpClass,
    title: text('title'),
    childCount: isContainer ? wholeNumber(attributes.get('childcount')) : undefined,
    tags: readTags(fields, kind === 'track' && reading.artistIsAlbumArtist === true),
    // DLNA has no form for a bare year, so servers pad it.
    date: kind === 'track' || kind === 'album' ? date?.replace(/-01-01(T00:00:00)?$/, '') : date,
    track: positiveNumber(text('originalTrackNumber')),
    disc: positiveNumber(text('originalDiscNumber', 'discNumber')),
    ...sortLinks(kind, resources, fields),
    ...readAbilities(isContainer, attributes, fields, reading.dlnaCaps ?? []),
    relayed: isRelayed || undefined,
  };
}

type Kinds = readonly (readonly [RegExp, RemoteObject['kind']])[];

const CONTAINER_KINDS: Kinds = [
  [/\.photoAlbum/i, 'photoAlbum'],
  [/\.album(\.musicAlbum|$)/i, 'album'],
  [/\.person/i, 'person'],
  [/\.genre/i, 'genre'],
  [/\.playlistContainer/i, 'playlist'],
  [/\.storage/i, 'folder'],
];
const ITEM_KINDS: Kinds = [
  [/\.audioBroadcast/i, 'radio'],
  [/\.audioItem|^audio\//i, 'track'],
  [/\.videoItem|^video\//i, 'video'],
  [/\.imageItem|^image\//i, 'photo'],
];

const kindIn = (kinds: Kinds, name: string): RemoteObject['kind'] | undefined =>
  kinds.find(([pattern]) => pattern.test(name))?.[1];

function containerKind(upnpClass: string): RemoteObject['kind'] {
  return kindIn(CONTAINER_KINDS, upnpClass) ?? 'group';
}

/** An item with no class of its own is what its first resource is, unless that is a playlist. */
function itemKind(upnpClass: string, [first]: readonly RemoteResource[]): RemoteObject['kind'] {
  const mime = upnpClass === 'object.item' && first ? mimeOfResource(first) : '';
  return kindIn(ITEM_KINDS, upnpClass) ?? kindIn(ITEM_KINDS, /mpegurl|scpls/.test(mime) ? '' : mime) ?? 'other';
}
