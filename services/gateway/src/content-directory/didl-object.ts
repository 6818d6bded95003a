import { isItemKind, type Kind, type MediaObject, roleTags, type Tags, views } from '@hearth/contracts';
import { artPath, hasFlag, jpegSizes } from '@hearth/dlna';
import { type DidlObject, type DidlProperty, upnpClasses } from '@hearth/upnp';
import type { Client } from '../clients.ts';
import type { Target } from './object-ids.ts';
import { resourcesOf, subtitlesOf } from './resources.ts';
import { resumeProperties } from './resume.ts';

/** A catalog object as one client should see it. */
export function toDidlObject(object: MediaObject, target: Target, client: Client): DidlObject {
  const { kind } = object;
  const { quirks } = client.profile;
  const item = isItemKind(kind);
  const title = titleOf(object, client);
  const upnpClass = upnpClasses[quirks.includes('plainFolders') && PLAIN_KINDS.includes(kind) ? 'folder' : kind];

  const properties: DidlProperty[] = [];
  if (object.tags) addTags(properties, object.tags);
  addDetails(properties, object, client);
  if (item) properties.push(...captions(object, client), ...resumeProperties(object, title, client.profile));
  if (upnpClass === upnpClasses.folder) properties.push(UNKNOWN_STORAGE);
  if (!item && quirks.includes('sonyMediaClass')) properties.push(...sonyMediaClass(object));

  const { id, parentId } = target.idsOf(object);
  return {
    type: item ? 'item' : 'container',
    id,
    parentId,
    refId: object.refId,
    childCount: kind === 'playlist' && hasFlag(client.flags, 'playlistFakeChildCount') ? 1 : object.childCount,
    searchable: item ? undefined : !hasFlag(client.flags, 'excludeSearch'),
    title,
    upnpClass,
    properties,
    resources: item ? resourcesOf(object, kind, client) : [],
  };
}

const PLAIN_KINDS: readonly Kind[] = ['group', 'photoAlbum'];
const UNKNOWN_STORAGE: DidlProperty = { name: 'upnp:storageUsed', value: -1, required: true };
const OTHER_ROLES = Object.entries(roleTags).filter(([tag]) => tag !== 'artist');

function titleOf({ title, subtitles }: MediaObject, { profile: { quirks } }: Client): string {
  if (quirks.includes('noDoubleQuotes')) return title.replaceAll('"', "'");
  return quirks.includes('dotInSubtitledTitles') && subtitles?.length && !title.includes('.') ? `${title}.` : title;
}

function addTags(properties: DidlProperty[], tags: Tags): void {
  const artists = tags.artist ?? tags.albumartist ?? [];
  if (artists.length) properties.push({ name: 'dc:creator', value: artists.join(', ') });
  for (const value of artists) properties.push({ name: 'upnp:artist', value });
  for (const [tag, role] of OTHER_ROLES) {
    for (const value of tags[tag] ?? []) properties.push({ name: 'upnp:artist', value, attribute: ['role', role] });
  }
  for (const value of tags.album ?? []) properties.push({ name: 'upnp:album', value });
  for (const value of tags.genre ?? []) properties.push({ name: 'upnp:genre', value });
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
  if (!object.subtitles || !forms.includes('captionInfo')) return [];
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
