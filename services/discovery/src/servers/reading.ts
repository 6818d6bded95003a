import { createHash } from 'node:crypto';
import { HearthError, MAX_REMOTE_ID_LENGTH, type RemoteObject, type RemotePage } from '@hearth/contracts';
import {
  escapeAttribute,
  readDidlEntry,
  type SoapArguments,
  type SoapValues,
  splitDidl,
  wholeNumber,
  XmlError,
} from '@hearth/upnp';
import { isFault, lacksAction } from './faults.ts';
import { placeLinks } from './links.ts';
import { type Listing, readPage, type Stretch } from './paging.ts';
import type { RemoteServer } from './remote-server.ts';

/** Well under the 1 MB that NATS carries. */
const MAX_PAGE_BYTES = 768 * 1024;
const MAX_REMEMBERED_LISTINGS = 256;

interface Paged {
  readonly id: string;
  readonly offset: number;
  readonly limit: number;
  readonly sort: string;
}

export async function readObject(server: RemoteServer, { id }: { id: string }): Promise<RemoteObject> {
  const { entries } = await browseStretch(server, id, 'BrowseMetadata', range(0, 0, '')).catch(missing(server, id));
  if (entries[0] === undefined) throw noSuchObject(server, id);
  const object = await toObject(server, entries[0], '');
  if (!object) throw new XmlError(`its description of ${id} makes no sense`);
  return object;
}

export function browse(server: RemoteServer, asked: Paged): Promise<RemotePage> {
  const { id, sort } = asked;
  return pageOf(server, asked, '', (start, count) =>
    browseStretch(server, id, 'BrowseDirectChildren', range(start, count, sort)),
  ).catch(missing(server, id));
}

export async function search(server: RemoteServer, asked: Paged & { criteria: string }): Promise<RemotePage> {
  const spellings = spellingsOf(asked.criteria);
  async function fetch(start: number, count: number): Promise<Stretch> {
    // MiniDLNA reads a quote inside a value only as a reference.
    const criteria = { escaped: escapeAttribute(spellings[0] ?? '') };
    const values = { ContainerID: asked.id, SearchCriteria: criteria, ...range(start, count, asked.sort) };
    try {
      const reply = await server.call('Search', values);
      spellings.length = 1;
      return stretchOf(reply);
    } catch (error) {
      if (!isFault(error) || spellings.length === 1) throw error;
      spellings.shift();
      return fetch(start, count);
    }
  }
  try {
    return await pageOf(server, asked, asked.criteria, fetch);
  } catch (error) {
    if (!isFault(error) || isFault(error, 606, 701, 708, 709, 710)) throw error;
    const canSearch = !lacksAction(error) && (await server.capabilities()).searchAttrs.length > 0;
    throw canSearch ? error : new HearthError('invalid', `${server.peer.name} cannot search`);
  }
}

/** MiniDLNA knows `derivedfrom` only in lower case, and does not know `*`. */
function spellingsOf(criteria: string): string[] {
  if (/^\s*\*?\s*$/.test(criteria)) return ['*', 'upnp:class derivedfrom "object"'];
  const lower = criteria.replace(/"(?:[^"\\]|\\.)*"?|\bderivedfrom\b/gis, (part) =>
    part.startsWith('"') ? part : part.toLowerCase(),
  );
  return [...new Set([criteria, lower])];
}

function range(start: number, count: number, sort: string): SoapValues {
  return { Filter: '*', StartingIndex: start, RequestedCount: count, SortCriteria: sort };
}

async function browseStretch(server: RemoteServer, id: string, flag: string, rest: SoapValues): Promise<Stretch> {
  if (server.habits.numericIds && !/^\d+$/.test(id)) throw noSuchObject(server, id);
  return stretchOf(await server.call('Browse', { ObjectID: id, BrowseFlag: flag, ...rest }));
}

function stretchOf(values: SoapArguments): Stretch {
  const result = values.get('Result') ?? '';
  const entries = splitDidl(result);
  // A listing that cannot be read must not pass for an empty one, or a merge would drop its items.
  if (entries.length === 0 && !result.includes('DIDL-Lite') && wholeNumber(values.get('NumberReturned')) !== 0) {
    throw new XmlError('its reply holds no listing');
  }
  return { entries, total: wholeNumber(values.get('TotalMatches')) };
}

const noSuchObject = ({ peer }: RemoteServer, id: string): HearthError =>
  new HearthError('not-found', `${peer.name} has no object ${id}`);

function missing(server: RemoteServer, id: string): (error: unknown) => never {
  return (error) => {
    throw server.habits.vagueFaults && id !== '0' && isFault(error, 501) ? noSuchObject(server, id) : error;
  };
}

async function pageOf(
  server: RemoteServer,
  { id, offset, limit, sort }: Paged,
  criteria: string,
  fetch: Listing['fetch'],
): Promise<RemotePage> {
  const key = createHash('sha1')
    .update(JSON.stringify([id, sort, criteria]))
    .digest('base64');
  const listing: Listing = { fetch, idOf: (entry) => readDidlEntry(entry)?.id, pageable: server.pageable.has(key) };
  const { entries, total, isLast } = await readPage(listing, offset, limit);
  if (server.pageable.size >= MAX_REMEMBERED_LISTINGS) server.pageable.clear();
  if (listing.pageable) server.pageable.add(key);

  const objects: RemoteObject[] = [];
  let [taken, bytes] = [0, 0];
  for (const entry of entries) {
    const object = await toObject(server, entry, criteria ? '' : id);
    bytes += object ? Buffer.byteLength(JSON.stringify(object)) : 0;
    if (bytes > MAX_PAGE_BYTES && taken > 0) break;
    if (object) objects.push(object);
    taken++;
  }
  const next = isLast && taken === entries.length ? undefined : offset + taken;
  return { objects, next, total, skipped: taken - objects.length };
}

/** Undefined for an entry that cannot be read, or that has no id to ask for it by. */
export async function toObject(
  server: RemoteServer,
  entry: string,
  parentId: string,
): Promise<RemoteObject | undefined> {
  const { peer, habits } = server;
  const read = readDidlEntry(entry, { dlnaCaps: peer.dlnaCaps, artistIsAlbumArtist: habits.artistIsAlbumArtist });
  if (!read?.id || read.id.length > MAX_REMOTE_ID_LENGTH) return undefined;
  // Many servers that change nothing still call their objects unrestricted.
  const able = async (claimed: boolean, action: string): Promise<boolean> => claimed && !(await server.omits(action));
  return {
    ...placeLinks(read, peer),
    parentId: read.parentId || parentId,
    title: read.title || read.id,
    canUpload: await able(read.canUpload, 'CreateObject'),
    canCreateContainer: await able(read.canCreateContainer, 'CreateObject'),
    canRename: await able(read.canRename, 'UpdateObject'),
    canDelete: await able(read.canDelete, 'DestroyObject'),
  };
}
