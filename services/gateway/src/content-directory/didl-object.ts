import { isItemKind, type Kind, type MediaObject, type Tags, views } from '@hearth/contracts';
import { artPath, hasFlag, jpegSizes } from '@hearth/dlna';
import type { TagDisplay } from '@hearth/runtime';
import { type DidlObject, type DidlProperty, formatManaged, upnpClasses } from '@hearth/upnp';
import type { Client } from '../clients.ts';
import type { Target } from './object-ids.ts';
import { bookletOf, resourcesOf, subtitlesOf } from './resources.ts';
import { resumeProperties } from './resume.ts';

/** A catalog object as one client should see it. */
export function toDidlObject(object: MediaObject, target: Target, client: Client): DidlObject {
  const { kind } = object;
  const { quirks } = client.profile;
  const item = isItemKind(kind);
  const title = titleOf(object, client);
  const upnpClass = upnpClasses[quirks.includes('plainFolders') && PLAIN_KINDS.includes(kind) ? 'folder' : kind];

  const properties: DidlProperty[] = [];
  if (object.tags) addTags(properties, object.tags, client.tagDisplay);
  addDetails(properties, object, client);
  if (item) properties.push(...captions(object, client), ...resumeProperties(object, title, client.profile));
  if (upnpClass === upnpClasses.folder) properties.push(UNKNOWN_STORAGE);
  if (!item && quirks.includes('sonyMediaClass')) properties.push(...sonyMediaClass(object));
  if (client.mayWrite && object.canUpload) properties.push(...CREATE_CLASSES);

  const { id, parentId } = target.idsOf(object);
  return {
    type: item ? 'item' : 'container',
    id,
    parentId,
    refId: object.refId,
    childCount: kind === 'playlist' && hasFlag(client.flags, 'playlistFakeChildCount') ? 1 : object.childCount,
    searchable: item ? undefined : !hasFlag(client.flags, 'excludeSearch'),
    relayed: object.server !== undefined,
    managed: client.mayWrite ? formatManaged(object) : undefined,
    title,
    upnpClass,
    properties,
    resources: [...(item ? resourcesOf(object, kind, client) : []), ...bookletOf(object, client)],
  };
}

const PLAIN_KINDS: readonly Kind[] = ['group', 'photoAlbum'];
const UNKNOWN_STORAGE: DidlProperty = { name: 'upnp:storageUsed', value: -1, required: true };
const CREATE_CLASSES: readonly DidlProperty[] = [
  ...['audioItem', 'videoItem', 'imageItem'].map((item) => `object.item.${item}`),
  upnpClasses.folder,
].map((value) => ({ name: 'upnp:createClass', value, attribute: ['includeDerived', '1'] }));

function titleOf({ title, subtitles }: MediaObject, { profile: { quirks } }: Client): string {
  if (quirks.includes('noDoubleQuotes')) return title.replaceAll('"', "'");
  return quirks.includes('dotInSubtitledTitles') && subtitles?.length && !title.includes('.') ? `${title}.` : title;
}

function addTags(properties: DidlProperty[], tags: Tags, { isMultiTag, roles }: TagDisplay): void {
  const valuesOf = (tag: string, values = tags[tag] ?? []): string[] =>
    values.length < 2 || isMultiTag(tag) ? values : [values.join(', ')];
  const artists = tags.artist ?? tags.albumartist ?? [];
  if (artists.length) properties.push({ name: 'dc:creator', value: artists.join(', ') });
  for (const value of valuesOf('artist', artists)) properties.push({ name: 'upnp:artist', value });
  for (const { tag, role, as } of roles) {
    for (const value of valuesOf(tag)) {
      for (const element of as) properties.push({ name: `upnp:${element}`, value, attribute: ['role', role] });
    }
  }
  for (const value of valuesOf('album')) properties.push({ name: 'upnp:album', value });
  for (const value of valuesOf('genre')) properties.push({ name: 'upnp:genre', value });
  if (tags.description) properties.push({ name: 'dc:description', value: tags.description.join(' ') });
}

function addDetails(properties: DidlProperty[], { date, track, disc, art }: MediaObject, client: Client): void {
  if (date) {
    // DLNA has no form for a bare year or month.
    const value = date + '0000-01-01'.slice(date.length);
    properties.push({ name: 'dc:date', value, required: client.profile.quirks.includes('unfilteredDate') });
  }
  if (track !== undefined) properties.push({ name: 'upnp:originalTrackNumber', value: track });
  if (disc !== undefined) properties.push({ name: 'upnp:originalDiscNumber', value: disc });
  if (art && !hasFlag(client.flags, 'excludeHttp')) {
    const value = client.mediaOrigin + artPath(art, 'tn');
    properties.push({ name: 'upnp:albumArtURI', value, attribute: ['dlna:profileID', jpegSizes.tn.profileName] });
  }
}

function captions(object: MediaObject, client: Client): DidlProperty[] {
  const { subtitles: forms, quirks } = client.profile;
  if (!object.subtitles || !forms.includes('captionInfo') || hasFlag(client.flags, 'excludeHttp')) return [];
  return subtitlesOf(object, client).map(({ format, url }) => ({
    name: 'sec:CaptionInfoEx',
    value: url,
    attribute: ['sec:type', format],
    required: quirks.includes('unfilteredSubtitles'),
  }));
}

/** Sony's menus show a container under Music, Video or Photo only if it says that it belongs there. */
const SONY_CLASSES: readonly { value: string; top: string; kinds: readonly Kind[] }[] = [
  { value: 'M', top: views.music, kinds: ['album', 'person', 'genre'] },
  { value: 'V', top: views.videos, kinds: [] },
  { value: 'P', top: views.photos, kinds: ['photoAlbum'] },
];

function sonyMediaClass({ id, parentId, kind }: MediaObject): DidlProperty[] {
  const match = SONY_CLASSES.find(({ top, kinds }) => top === id || top === parentId || kinds.includes(kind));
  return match ? [{ name: 'av:mediaClass', value: match.value }] : [];
}
