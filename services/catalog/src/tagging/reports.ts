import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Problem, Tags } from '@hearth/contracts';
import type { Queryable, Settings } from '@hearth/runtime';
import { bytePath, displayPath, joinPath } from '../folders/byte-path.ts';
import { causeOf } from '../folders/list-folder.ts';
import { run, sql } from '../store/sql.ts';
import { compareKeys, sortKey } from '../text/sort-key.ts';
import type { TagRules } from './rules.ts';
import type { TagChange } from './update-file.ts';

export type ReportSettings = Pick<Settings, 'writeAllTags' | 'writeTagChanges' | 'legacyEncoding'>;

interface TaggedFile {
  readonly id: number;
  readonly root: Buffer;
  readonly path: Buffer;
  readonly name: Buffer;
  readonly tags: Tags;
}

const FILES_A_PAGE = 2000;

/** Writes the summary of all tags and the list of changes, where the settings ask for them. Returns what failed. */
export async function writeTagReports(
  database: Queryable,
  settings: ReportSettings,
  rules: TagRules,
): Promise<Problem[]> {
  const { writeAllTags, writeTagChanges, legacyEncoding } = settings;
  if (!writeAllTags && !writeTagChanges) return [];
  const tagLines = new Set<string>();
  const changeBlocks: string[] = [];
  for await (const { root, path, name, tags } of taggedFiles(database)) {
    for (const [tag, values] of writeAllTags ? Object.entries(tags) : []) {
      // Lyrics and cue sheets do not fit a line, and no update could match them.
      for (const value of values) if (!value.includes('\n')) tagLines.add(`${tag.toUpperCase()}=${value}`);
    }
    const changes = writeTagChanges ? rules.changesTo(tags) : [];
    if (changes.length === 0) continue;
    const file = displayPath(joinPath(joinPath(bytePath(root), bytePath(path)), bytePath(name)), legacyEncoding);
    changeBlocks.push([file, ...changes.map(describeChange)].join('\n'));
  }
  return [...(await save(writeAllTags, [...tagLines])), ...(await save(writeTagChanges, changeBlocks))];
}

async function* taggedFiles(database: Queryable): AsyncIterable<TaggedFile> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const page: TaggedFile[] = await run(
      database,
      sql`select f.id, d.root, d.path, f.name, f.facts->'tags' as tags from files f join folders d on d.id = f.folder_id
          where f.id > ${after} and f.gone_at is null and f.facts->>'kind' = 'track' order by f.id limit ${FILES_A_PAGE}`,
    );
    yield* page;
    after = page.at(-1)?.id;
  }
}

function describeChange({ line, name, from, to }: TagChange): string {
  const tag = name.toUpperCase();
  const change =
    from === undefined
      ? `added ${tag}=${to}`
      : to === undefined
        ? `deleted ${tag}=${from}`
        : `changed ${tag}=${from} to ${to}`;
  return `  ${change} (line ${line})`;
}

async function save(path: string | undefined, parts: readonly string[]): Promise<Problem[]> {
  if (!path) return [];
  const keyed = parts.map((text) => ({ text, key: sortKey(text.replace('=', '\t')) }));
  keyed.sort((a, b) => compareKeys(a.key, b.key) || compareKeys(a.text, b.text));
  const content = keyed.map(({ text }) => `${text}\n`).join('');
  // In a watched folder, writing it again would start another scan, without end.
  if (content === (await readFile(path, 'utf8').catch(() => undefined))) return [];
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(`${path}.partial`, content);
    await rename(`${path}.partial`, path);
    return [];
  } catch (error) {
    return [{ path, cause: `It cannot be written: ${causeOf(error)}` }];
  }
}
