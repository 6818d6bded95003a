import aliases from './aliases.json' with { type: 'json' };

const withoutSeparators = (name: string): string => name.replace(/[\s_/-]/g, '');

const CANONICAL = new Map(
  Object.entries<string[]>(aliases).flatMap(([name, others]) =>
    [name, ...others].map((alias) => [withoutSeparators(alias), name] as const),
  ),
);

/** Aliases match whatever their case and separators: `ALBUM ARTIST` and `album_artist` are `albumartist`. */
export function canonicalTagName(name: string): string {
  const lower = name.trim().toLowerCase();
  return CANONICAL.get(withoutSeparators(lower)) ?? lower;
}
