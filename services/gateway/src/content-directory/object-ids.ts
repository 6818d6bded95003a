import { MAX_ID_LENGTH, type MediaObject, type ViewId, views } from '@hearth/contracts';
import { UpnpError } from '@hearth/upnp';
import type { Device } from '../identity/devices.ts';

export const ROOT_ID = '0';
const NO_PARENT = '-1';

/** The container ids that Xbox and Windows use without having browsed to them, each with its parent in that tree. */
const MICROSOFT_IDS: ReadonlyMap<string, { view: ViewId; parent: string }> = new Map([
  ['1', { view: views.music, parent: ROOT_ID }],
  ['4', { view: views.tracks, parent: '1' }],
  ['5', { view: views.genres, parent: '1' }],
  ['6', { view: views.artists, parent: '1' }],
  ['7', { view: views.albums, parent: '1' }],
  ['F', { view: views.playlists, parent: '1' }],
  ['14', { view: views.musicFolders, parent: '1' }],
  ['100', { view: views.artists, parent: '1' }],
  ['107', { view: views.artists, parent: '1' }],
  ['2', { view: views.videos, parent: ROOT_ID }],
  ['8', { view: views.allVideos, parent: '2' }],
  ['10', { view: views.playlists, parent: '2' }],
  ['15', { view: views.videoFolders, parent: '2' }],
  ['3', { view: views.photos, parent: ROOT_ID }],
  ['B', { view: views.allPhotos, parent: '3' }],
  ['C', { view: views.photos, parent: '3' }],
  ['D', { view: views.photoFolders, parent: '3' }],
  ['11', { view: views.playlists, parent: '3' }],
  ['16', { view: views.photoFolders, parent: '3' }],
  ['13', { view: views.playlists, parent: ROOT_ID }],
]);

const aliasOf = (device: Device, id: string): { view: ViewId; parent: string } | undefined =>
  device.rootId === views.root ? MICROSOFT_IDS.get(id) : undefined;

export function toCatalogId(device: Device, id: string): string {
  return id === ROOT_ID ? device.rootId : (aliasOf(device, id)?.view ?? id);
}

export function toClientId(device: Device, id: string): string {
  return id === device.rootId ? ROOT_ID : id;
}

/** The object that a request names. The reply calls it what the client called it. */
export interface Target {
  readonly askedId: string;
  readonly catalogId: string;
  idsOf(object: MediaObject): { id: string; parentId: string };
}

export function targetOf(
  device: Device,
  askedId: string,
  fault: 'noSuchObject' | 'noSuchContainer' = 'noSuchObject',
): Target {
  const asked = askedId.trim();
  if (asked === '' || asked.length > MAX_ID_LENGTH) throw new UpnpError(fault, `There is no object "${asked}"`);
  const catalogId = toCatalogId(device, asked);
  const shown = (id: string): string => (id === catalogId ? asked : toClientId(device, id));
  const ownParent = asked === ROOT_ID ? NO_PARENT : aliasOf(device, asked)?.parent;
  return {
    askedId: asked,
    catalogId,
    idsOf: ({ id, parentId }) => ({
      id: shown(id),
      parentId: id === catalogId && ownParent ? ownParent : shown(parentId),
    }),
  };
}

/** UPnP's update ids are 32 bits wide, and wrap. */
export function toUpdateId(revision: number): number {
  return revision % 2 ** 32;
}
