import { hasCode, type Problem } from '@hearth/contracts';
import { type Queryable, readingsOf } from '@hearth/runtime';
import { type BytePath, bytePath, bytesOf, displayPath, joinPath } from '../folders/byte-path.ts';
import type { FileRecord } from '../folders/scan-records.ts';
import { ownId } from '../library/object-ids.ts';
import { type LibraryWriter, replaceProblems } from '../library/writer.ts';
import { evaluate, run, sql } from '../store/sql.ts';
import { printable } from '../text/clean.ts';
import { readTextFile } from '../text/read-text-file.ts';
import { MAX_PLAYLIST_BYTES, parsePlaylist } from './parse.ts';
import { isStreamUrl } from './references.ts';
import { type PlaylistPlace, type ResolvedEntry, resolveEntries } from './resolve-entries.ts';

/** A file that a scan has met, or found gone. */
export type MetFile = Pick<FileRecord, 'id' | 'match_key'> & Partial<Pick<FileRecord, 'facts'>>;

interface PendingPlaylist extends PlaylistPlace {
  readonly id: number;
  readonly pending: number;
  readonly path: BytePath;
}

const PLAYLISTS_A_TRANSACTION = 50;
const MAX_PROBLEMS_A_PLAYLIST = 1000;

/** Notes which playlists must be resolved again: those among these files, and those that name or hold one of them. */
export async function markPlaylists(database: Queryable, files: readonly MetFile[]): Promise<void> {
  if (files.length === 0) return;
  const playlistIds = files.filter(({ facts }) => facts?.kind === 'playlist').map(({ id }) => id);
  if (playlistIds.length > 0) {
    await run(
      database,
      sql`insert into playlist_files select id, 1, '{}' from files where id = any(${playlistIds})
          on conflict (file_id) do update set pending = playlist_files.pending + 1`,
    );
  }
  if (!(await evaluate<boolean>(database, sql`exists (select from playlist_files where pending = 0)`))) return;
  await run(
    database,
    sql`update playlist_files set pending = 1 where pending = 0 and file_id = any(array(
          select file_id from playlist_files where keys && ${files.map(({ match_key }) => match_key)}::text[]
          union
          select playlist.file_id from objects item join playlist_entries on object_id = item.id
            join objects playlist on playlist.id = playlist_id
          where item.file_id = any(${files.map(({ id }) => id)})))`,
  );
}

/** Works out the entries of every playlist file that is marked. */
export async function resolvePlaylists(
  database: Queryable,
  writer: LibraryWriter,
  legacyEncoding: string | undefined,
): Promise<void> {
  const rows = await run<{ id: number; fileId: number; pending: number; root: Buffer; path: Buffer; name: Buffer }>(
    database,
    sql`select o.id, p.file_id as "fileId", p.pending, d.root, d.path, f.name
        from playlist_files p join files f on f.id = p.file_id join folders d on d.id = f.folder_id
          join objects o on o.file_id = f.id and o.kind = 'playlist' and o.state = 'present'
        where p.pending > 0`,
  );
  const playlists = rows.map(({ root, path, name, ...row }) => {
    const folder = joinPath(bytePath(root), bytePath(path));
    return { ...row, folder, path: joinPath(folder, bytePath(name)), legacyEncoding };
  });
  do {
    const batch = playlists.splice(0, PLAYLISTS_A_TRANSACTION);
    // Read outside the transaction, so that a slow drive holds up no other source.
    const contents = await Promise.all(
      batch.map(({ path }) => readTextFile(bytesOf(path), MAX_PLAYLIST_BYTES).catch(() => undefined)),
    );
    await writer.revise(async (transaction) => {
      const changed: string[] = [];
      for (const [index, playlist] of batch.entries()) {
        const bytes = contents[index];
        const entries = bytes && (await bestResolution(transaction, playlist, bytes));
        if (entries && (await store(transaction, playlist, entries))) changed.push(ownId(playlist.id));
      }
      await transaction.query(
        `delete from problems where owner >= 'playlist:' and owner < 'playlist;'
           and not exists (select from objects where key = 'file:' || substr(owner, 10) and state = 'present')`,
      );
      return changed;
    });
  } while (playlists.length > 0);
}

/** Of the code pages that a playlist may be in, the one in which most of its entries are found. */
async function bestResolution(
  database: Queryable,
  playlist: PendingPlaylist,
  bytes: Buffer,
): Promise<ResolvedEntry[] | undefined> {
  const failures = (entries: readonly ResolvedEntry[]): number =>
    entries.filter(({ fault, location }) => fault && /\P{ASCII}/u.test(location) && !isStreamUrl(location)).length;
  let best: ResolvedEntry[] | undefined;
  const keys = new Set<string>();
  try {
    for (const { text } of readingsOf(bytes, playlist.legacyEncoding)) {
      const entries = await resolveEntries(database, parsePlaylist(text).entries, playlist);
      for (const key of entries.flatMap((entry) => entry.keys)) keys.add(key);
      if (!best || failures(entries) < failures(best)) best = entries;
      if (failures(best) === 0) break;
    }
  } catch (error) {
    // It has been spoiled since it was scanned, and the next scan will say how.
    if (!hasCode(error, 'invalid')) throw error;
  }
  await run(
    database,
    sql`update playlist_files set keys = ${[...keys]}, pending = greatest(0, pending - ${playlist.pending})
        where file_id = ${playlist.fileId}`,
  );
  return best;
}

/** An entry that no longer resolves keeps its old objects, which it follows through a rename. Returns whether it changed. */
async function store(
  database: Queryable,
  playlist: PendingPlaylist,
  entries: readonly ResolvedEntry[],
): Promise<boolean> {
  const before = await run<{ written: string; object_id: number; gone: boolean }>(
    database,
    sql`select written, object_id, state = 'gone' as gone from playlist_entries join objects on id = object_id
        where playlist_id = ${playlist.id} order by position`,
  );
  const earlier = Map.groupBy(before, ({ written }) => written);
  const path = displayPath(playlist.path, playlist.legacyEncoding);
  const list: Problem[] = [];
  const rows = entries.flatMap(({ location, line, objectIds, fault }) => {
    const written = printable(location);
    const kept = fault ? (earlier.get(written) ?? []) : [];
    if (fault && kept.every(({ gone }) => gone) && list.length < MAX_PROBLEMS_A_PLAYLIST)
      list.push({ path, line, cause: fault });
    return [...new Set([...objectIds, ...kept.map(({ object_id }) => object_id)])].map((object_id) => ({
      written,
      object_id,
    }));
  });
  await replaceProblems(database, [{ owner: `playlist:${playlist.fileId}`, list }]);
  const same = (row: (typeof rows)[number], at: number): boolean =>
    row.object_id === before[at]?.object_id && row.written === before[at].written;
  if (rows.length === before.length && rows.every(same)) return false;
  const numbered = rows.map((row, position) => ({ ...row, playlist_id: playlist.id, entry: position + 1, position }));
  await run(database, sql`delete from playlist_entries where playlist_id = ${playlist.id}`);
  await run(
    database,
    sql`insert into playlist_entries select * from json_populate_recordset(null::playlist_entries, ${JSON.stringify(numbered)})`,
  );
  return true;
}
