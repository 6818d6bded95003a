import type { Tags } from '@hearth/contracts';
import { type AlbumTrack, clusterAlbums, creditOf, inheritIds } from '../music/album-clusters.ts';
import { digestOf } from '../store/digest.ts';
import { run, type Sql, sql } from '../store/sql.ts';
import { compareKeys } from '../text/sort-key.ts';
import { displayedTags } from './drafts.ts';
import { type AlbumClues, shelves } from './entries.ts';
import { ownId } from './object-ids.ts';
import type { WriteContext } from './put-items.ts';
import { artFromColumn, type Draft, loadKnown, type ObjectRow, tagColumns, titleColumns } from './rows.ts';

type MemberRow = Pick<
  ObjectRow,
  'id' | 'state' | 'album_id' | 'album_group' | 'links' | 'order_key' | 'date' | 'added_at' | 'disc' | 'track' | 'art'
>;

interface Member extends AlbumTrack {
  readonly row: MemberRow;
  readonly clues: AlbumClues;
  readonly tags: Tags;
  /** How many of its links are folders; the rest are terms. */
  readonly depth: number;
}

/**
 * Works out again every album whose title a changed track has or had. Sets `album_id` on the drafted items, moves
 * stored tracks that now belong elsewhere, and returns the albums that differ from what is stored.
 */
export async function arrangeAlbums(context: WriteContext, items: readonly Draft[]): Promise<Draft[]> {
  const { database, ids, impact } = context;
  if (impact.albumGroups.size === 0) return [];
  await includePreviousAlbums(context, items);
  const drafted = new Set(items.map(({ row }) => row.id));
  const members = [
    ...(await loadMembers(context)).filter(({ row }) => !drafted.has(row.id)),
    ...items.flatMap(({ row, detail }) =>
      detail.album && row.state !== 'copy' ? [memberOf(row, detail.album, detail.tags ?? {})] : [],
    ),
  ].sort(inPlayingOrder);
  const clusters = [...Map.groupBy(members, ({ row }) => row.album_group).values()].flatMap(clusterAlbums);
  const inherited = inheritIds(clusters.map((cluster) => cluster.map(({ row }) => row.album_id)));

  const albums: Draft[] = [];
  const moves: { id: number; album_id: number }[] = [];
  for (const [index, cluster] of clusters.entries()) {
    const id = inherited[index] ?? (await ids.next());
    for (const { row } of cluster) {
      if (!drafted.has(row.id) && row.album_id !== id) moves.push({ id: row.id, album_id: id });
      row.album_id = id;
    }
    albums.push(draftAlbum(id, cluster.sort(inPlayingOrder)));
    impact.containers.add(id);
  }
  if (moves.length > 0) {
    await run(
      database,
      sql`update objects o set album_id = m.album_id
          from json_to_recordset(${JSON.stringify(moves)}) m(id integer, album_id integer) where o.id = m.id`,
    );
  }
  await run(
    database,
    sql`update objects set state = 'gone', gone_at = now()
        where id = any(array(
          select id from ${inGroups(impact.albumGroups)} o
          where kind = 'album' and state <> 'gone' and id <> all(${albums.map(({ row }) => row.id)})))`,
  );
  const known = await loadKnown(
    database,
    albums.map(({ row }) => row.key),
  );
  return albums.filter(
    ({ row }) => known.get(row.key)?.digest !== row.digest || known.get(row.key)?.state !== row.state,
  );
}

/** A track that comes back may name an album that has since been retitled, whose own tracks have first claim to it. */
async function includePreviousAlbums({ database, impact }: WriteContext, items: readonly Draft[]): Promise<void> {
  const previous = [...new Set(items.flatMap(({ row }) => row.album_id ?? []))];
  if (previous.length === 0) return;
  const albums = await run<{ album_group: string }>(
    database,
    sql`select album_group from objects where id = any(${previous})`,
  );
  for (const { album_group } of albums) impact.albumGroups.add(album_group);
}

/** A subquery of its own, or without statistics the planner would go through every object of the wanted kind. */
function inGroups(groups: ReadonlySet<string>): Sql {
  return sql`(
    select id, kind, state, parent_id, album_id, album_group, links, order_key, date, added_at, disc, track, art
    from objects where album_group = any(${[...groups]}) offset 0)`;
}

async function loadMembers({ database, impact }: WriteContext): Promise<Member[]> {
  const found = await run<{ row: MemberRow & Pick<ObjectRow, 'parent_id'>; clues: AlbumClues; tags: Tags }>(
    database,
    sql`select json_strip_nulls(to_json(o)) as row, detail->'album' as clues, (detail->'tags') - 'lyrics' as tags
        from ${inGroups(impact.albumGroups)} o, lateral (select detail from records where id = o.id offset 0) r
        where kind = 'track' and state in ('present', 'offline')`,
  );
  return found.map(({ row, clues, tags }) =>
    memberOf({ ...row, added_at: new Date(row.added_at).toISOString() }, clues, tags),
  );
}

function memberOf(row: MemberRow & Pick<ObjectRow, 'parent_id'>, clues: AlbumClues, tags: Tags): Member {
  return {
    row,
    clues,
    tags,
    depth: row.links.indexOf(row.parent_id ?? 0) + 1,
    folder: clues.folder,
    albumArtists: tags.albumartist ?? [],
    artists: tags.artist ?? [],
    compilation: /^(1|true|yes)$/i.test(tags.compilation?.[0] ?? ''),
    releaseId: tags.musicbrainz_albumid?.[0],
    year: row.date?.slice(0, 4),
    disc: row.disc,
    track: row.track,
  };
}

function inPlayingOrder(a: Member, b: Member): number {
  return (
    (a.disc ?? 1) - (b.disc ?? 1) ||
    (a.track ?? Number.MAX_VALUE) - (b.track ?? Number.MAX_VALUE) ||
    compareKeys(a.row.order_key, b.row.order_key) ||
    a.row.id - b.row.id
  );
}

function draftAlbum(id: number, cluster: readonly Member[]): Draft {
  const present = cluster.filter(({ row }) => row.state === 'present');
  const members = present.length > 0 ? present : cluster;
  const firstOf = <T>(pick: (member: Member) => T | undefined): T | undefined => members.map(pick).find(Boolean);
  const latestOf = (pick: (member: Member) => string | undefined): string | undefined =>
    members
      .flatMap((member) => pick(member) ?? [])
      .sort()
      .at(-1);

  const title = firstOf(({ clues }) => clues.title) ?? '';
  const credit = [...creditOf(cluster)];
  const genre = [...new Set(members.flatMap(({ tags }) => tags.genre ?? []))];
  const tags = displayedTags({ album: [title], artist: credit, albumartist: credit, genre });
  const date = latestOf(({ row }) => row.date);
  const art = firstOf(({ row }) => row.art);
  const row = {
    id,
    key: `album:${id}`,
    kind: 'album',
    state: present.length > 0 ? 'present' : 'offline',
    album_group: firstOf(({ row }) => row.album_group),
    links: [...new Set(members.flatMap(({ row, depth }) => row.links.slice(depth)))],
    holds: 0,
    shelf: shelves.library,
    ...titleColumns(title, firstOf(({ tags }) => tags.albumsort?.[0]) ?? title),
    ...tagColumns(tags),
    date,
    added_at: latestOf(({ row }) => row.added_at) ?? '',
    art,
  } as const;
  const withBooklet = members.find(({ clues }) => clues.hasBooklet);
  const booklet = withBooklet && ownId(withBooklet.row.id);
  const summary = {
    kind: 'album',
    title: tags.album?.[0] ?? title,
    tags,
    date,
    art: artFromColumn(art),
    booklet,
  } as const;
  return { row: { ...row, digest: digestOf([row, summary]) }, summary, detail: {} };
}
