import type { Queryable } from '@hearth/runtime';
import { caseless } from '@hearth/runtime/fold';
import { type BytePath, bytePath, displayPath, joinPath, namesOf } from '../folders/byte-path.ts';
import { formatOf } from '../reading/formats.ts';
import { run, sql } from '../store/sql.ts';
import { type Candidate, chooseFile } from './choose.ts';
import { streamKey } from './file-facts.ts';
import type { PlaylistEntry } from './parse.ts';
import { foreignSchemeOf, isStreamUrl, matchKeyOf, type Reference, referencesOf } from './references.ts';

export interface PlaylistPlace {
  readonly fileId: number;
  /** Absolute. */
  readonly folder: BytePath;
  readonly legacyEncoding: string | undefined;
}

/** An entry has several objects when a cue sheet cuts its file into tracks, and none when it has a `fault`. */
export interface ResolvedEntry extends PlaylistEntry {
  readonly objectIds: readonly number[];
  readonly fault?: string;
  readonly keys: readonly string[];
}

interface LibraryFile extends Candidate {
  readonly key: string;
  readonly label: string;
  readonly objectIds: readonly number[];
}

const NAMED_RIVALS = 3;

export async function resolveEntries(
  database: Queryable,
  entries: readonly PlaylistEntry[],
  { fileId, folder, legacyEncoding }: PlaylistPlace,
): Promise<ResolvedEntry[]> {
  const read = entries.map((entry) => {
    const references = isStreamUrl(entry.location) ? [] : referencesOf(entry.location);
    return { entry, references, keys: [...new Set(references.flatMap(keysOf))] };
  });
  const files = Map.groupBy(
    await filesNamed(
      database,
      read.flatMap(({ keys }) => keys),
      legacyEncoding,
    ),
    ({ key }) => key,
  );
  const streams = await run<{ id: number; key: string }>(
    database,
    sql`select id, key from objects where file_id = ${fileId} and kind = 'radio' and state <> 'gone'`,
  );
  const streamIds = new Map(streams.map(({ id, key }) => [key, id]));
  const here = comparableNames(displayPath(folder, legacyEncoding));
  const isNear = ({ names }: Candidate): boolean => here.every((name, at) => names[at] === name);
  const isBare = (references: readonly Reference[]): boolean => references[0]?.names.length === 1;
  // An album's own list must not make up for a lost "01 Intro" with another album's.
  const listsOwnFolder = read.some(
    ({ references, keys }) => isBare(references) && keys.some((key) => files.get(key)?.some(isNear)),
  );

  return read.map(({ entry, references, keys }) => {
    const { location } = entry;
    const stream = streamIds.get(streamKey(fileId, location));
    if (stream) return { ...entry, keys, objectIds: [stream] };
    const scheme = foreignSchemeOf(location);
    if (scheme)
      return {
        ...entry,
        keys,
        objectIds: [],
        fault: `"${location}" cannot be played: only http and https streams can`,
      };
    const named = keys.flatMap((key) => files.get(key) ?? []);
    const candidates = listsOwnFolder && isBare(references) ? named.filter(isNear) : named;
    const choices = references.flatMap(
      (reference) => chooseFile(reference, here, candidates, (extension) => formatOf(extension)?.kind) ?? [],
    );
    const chosen = choices.find((choice) => 'file' in choice);
    if (chosen) return { ...entry, keys, objectIds: chosen.file.objectIds };
    return {
      ...entry,
      keys,
      objectIds: [],
      fault: faultOf(location, choices.find((choice) => 'rivals' in choice)?.rivals),
    };
  });
}

function faultOf(location: string, rivals: readonly LibraryFile[] | undefined): string {
  if (!location) return 'The track has no location';
  if (!rivals) return `No file in the library matches "${location}"`;
  const some = rivals.slice(0, NAMED_RIVALS).map(({ label }) => label);
  return `"${location}" matches ${rivals.length} files equally well: ${some.join(', ')}`;
}

function keysOf({ names }: Reference): string[] {
  return names.slice(-1).map(matchKeyOf);
}

function comparableNames(path: string): string[] {
  return caseless(path).split('/').filter(Boolean);
}

/** Files that are offline count, so that a drive that is away changes no playlist. */
async function filesNamed(
  database: Queryable,
  keys: readonly string[],
  legacyEncoding: string | undefined,
): Promise<LibraryFile[]> {
  const rows = await run<{ key: string; root: Buffer; path: Buffer; name: Buffer; kind: string; ids: number[] }>(
    database,
    sql`select f.match_key as key, d.root, d.path, f.name, o.kind, o.ids
        from files f join folders d on d.id = f.folder_id, lateral (
          select min(kind)::text as kind, array_agg(id order by order_key) as ids from objects
          where file_id = f.id and kind > 'radio' and state <> 'gone') o
        where f.match_key = any(${[...new Set(keys)]}) and f.gone_at is null and o.ids is not null
        order by f.size desc, f.id`,
  );
  return rows.map(({ key, root, path, name, kind, ids }) => {
    const label = displayPath(joinPath(joinPath(bytePath(root), bytePath(path)), bytePath(name)), legacyEncoding);
    return {
      key,
      label,
      kind,
      names: comparableNames(label),
      rootDepth: namesOf(bytePath(root)).length,
      objectIds: ids,
    };
  });
}
