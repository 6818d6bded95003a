import type { Queryable } from '@hearth/runtime';
import type { Presence } from '../library/entries.ts';
import { identityOf } from '../reading/file-version.ts';
import { run, sql } from '../store/sql.ts';
import { type BytePath, bytePath, joinPath } from './byte-path.ts';
import { isMissing, statOf } from './list-folder.ts';
import type { FileRecord } from './scan-records.ts';

/** A file that was just read under a name whose record, if any, is of another file. */
export interface Arrival {
  readonly size: number;
  readonly identity: string | undefined;
  readonly fingerprint: string;
  /** Among identical files, one of the same name is the likeliest origin. */
  readonly name: BytePath;
}

export interface Origin {
  readonly id: number;
  readonly found_at: Date;
  readonly given_title: string | null;
}

interface Candidate extends Origin {
  readonly identity: string | null;
  readonly fingerprint: string | null;
  readonly gone: boolean;
  readonly state: Presence;
  readonly root: Buffer;
  readonly path: Buffer;
  readonly name: Buffer;
}

type OldPlace = 'vacant' | 'replaced' | 'occupied';

/** A copy and a deletion this close together are one move. */
const COPY_WINDOW = '1 day';

/** Finds the records that arriving files had before they were moved, in any root. */
export class Moves {
  readonly #database: Queryable;
  readonly #roots: ReadonlySet<BytePath>;

  constructor(database: Queryable, roots: readonly BytePath[]) {
    this.#database = database;
    this.#roots = new Set(roots);
  }

  /** `claimed` holds the records that this scan has given out already; it gains those given out here. */
  async originsOf(arrivals: readonly Arrival[], claimed: Set<number>): Promise<(Origin | undefined)[]> {
    if (arrivals.length === 0) return [];
    const candidates = await run<Candidate>(
      this.#database,
      sql`select f.id, f.found_at, f.given_title, f.identity, f.fingerprint, f.name, f.gone_at is not null as gone, d.state, d.root, d.path
          from files f join folders d on d.id = f.folder_id
          where f.id = any(array(
            select id from files where identity = any(${arrivals.flatMap(({ identity }) => identity ?? [])})
            union
            select id from files join unnest(
              ${arrivals.map(({ size }) => size)}::bigint[], ${arrivals.map(({ fingerprint }) => fingerprint)}::text[]
            ) a(size, fingerprint) using (size, fingerprint)))
          order by f.gone_at desc nulls first, f.id`,
    );
    const byIdentity = Map.groupBy(candidates, ({ identity }) => identity);
    const byContent = Map.groupBy(candidates, ({ fingerprint }) => fingerprint);
    const places = new Map<Candidate, OldPlace>();

    const claimFirst = async (among: readonly Candidate[], renamed: boolean): Promise<Origin | undefined> => {
      for (const candidate of among) {
        if (claimed.has(candidate.id)) continue;
        // A copy of a file whose drive is away must not take its id: the drive will come back.
        if (!renamed && !candidate.gone && candidate.state === 'offline' && this.#isServed(candidate)) continue;
        const place = places.get(candidate) ?? (await this.#oldPlaceOf(candidate));
        places.set(candidate, place);
        // Some shares renumber their files, so "replaced" is believed only when the arrival has the old identity.
        if (place === 'occupied' || (place === 'replaced' && !renamed) || claimed.has(candidate.id)) continue;
        claimed.add(candidate.id);
        return candidate;
      }
      return undefined;
    };

    const origins: (Origin | undefined)[] = [];
    for (const { identity } of arrivals)
      origins.push(await claimFirst((identity && byIdentity.get(identity)) || [], true));
    for (const [index, { fingerprint, name }] of arrivals.entries()) {
      const alike = Object.groupBy(byContent.get(fingerprint) ?? [], (other) =>
        bytePath(other.name) === name ? 'sameName' : 'otherName',
      );
      origins[index] ??= await claimFirst([...(alike.sameName ?? []), ...(alike.otherName ?? [])], false);
    }
    return origins;
  }

  /** Which of these sizes some known file has. A file of another size cannot be a moved one. */
  async knownSizes(sizes: readonly number[]): Promise<Set<number>> {
    const rows = await run<{ size: number }>(
      this.#database,
      sql`select distinct size from files where size = any(${sizes}::bigint[]) and fingerprint is not null`,
    );
    return new Set(rows.map(({ size }) => size));
  }

  #isServed({ root }: Candidate): boolean {
    return this.#roots.has(bytePath(root));
  }

  async #oldPlaceOf(candidate: Candidate): Promise<OldPlace> {
    if (candidate.gone || !this.#isServed(candidate)) return 'vacant';
    const { root, path, name, identity } = candidate;
    return statOf(joinPath(joinPath(bytePath(root), bytePath(path)), bytePath(name))).then(
      (stats) => (identityOf(stats) === identity ? 'occupied' : 'replaced'),
      (error: unknown) => (isMissing(error) ? 'vacant' : 'occupied'),
    );
  }
}

/**
 * A move between drives is a copy and then a deletion, and the copy may have been listed in between. Forgets such
 * copies of the files that went, and returns their folders, where the next scan will find the originals arriving.
 */
export async function forgetCopies(database: Queryable, goneIds: readonly number[]): Promise<number[]> {
  if (goneIds.length === 0) return [];
  const rows = await run<{ folder_id: number }>(
    database,
    sql`with forgotten as (delete from files where id = any(array(
          select (select copy.id from files copy
                  where (copy.size, copy.fingerprint) = (gone.size, gone.fingerprint) and copy.gone_at is null
                    and copy.found_at > greatest(gone.found_at, now() - ${COPY_WINDOW}::interval)
                    and not exists (select from objects o join stickers s on s.object_id = o.id where o.key = 'file:' || copy.id)
                  order by copy.name = gone.name desc, copy.id desc limit 1)
          from files gone where gone.id = any(${goneIds}) and gone.gone_at is not null))
        returning folder_id)
        update folders set signature = null where id in (select folder_id from forgotten) returning id as folder_id`,
  );
  return rows.map(({ folder_id }) => folder_id);
}

/**
 * The other folders that hold these records. A folder was listed a moment before it is written, and a file may have
 * moved again since, so one that loses a file to another is looked at once more. Call it before the records are saved.
 */
export async function doubtFormerFolders(
  database: Queryable,
  files: readonly Pick<FileRecord, 'id' | 'folder_id'>[],
): Promise<number[]> {
  if (files.length === 0) return [];
  const rows = await run<{ id: number }>(
    database,
    sql`update folders set signature = null where id = any(array(
          select f.folder_id from files f join unnest(
            ${files.map(({ id }) => id)}::integer[], ${files.map(({ folder_id }) => folder_id)}::integer[]
          ) met(id, folder_id) on met.id = f.id where f.folder_id <> met.folder_id))
        returning id`,
  );
  return rows.map(({ id }) => id);
}
