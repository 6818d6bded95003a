/**
 * A stored object's own id is `o` and its number in base 36. Seen through another container, its id is that
 * container's, a dot, and its own, so every id says where it was listed.
 */
export function ownId(id: number): string {
  return `o${id.toString(36)}`;
}

const MAX_NUMBER = 2 ** 31 - 1;

export function parseOwnId(segment: string): number | undefined {
  const id = /^o[1-9a-z][0-9a-z]{0,5}$/.test(segment) ? Number.parseInt(segment.slice(1), 36) : undefined;
  return id !== undefined && id <= MAX_NUMBER ? id : undefined;
}

export function childId(parentId: string, segment: string): string {
  return `${parentId}.${segment}`;
}

export function splitId(id: string): { parentId: string | undefined; segment: string } {
  const dot = id.lastIndexOf('.');
  return { parentId: dot < 0 ? undefined : id.slice(0, dot), segment: id.slice(dot + 1) };
}

/** The stored object that an id shows, wherever it was listed. */
export function storedIdOf(id: string): number | undefined {
  return parseOwnId(splitEntry(splitId(id).segment).own);
}

/** A playlist can hold one item twice, so there the entry's number follows the item's own id. */
export function entrySegment(id: number, entry: number): string {
  return `${ownId(id)}_${entry}`;
}

export function splitEntry(segment: string): { own: string; entry: number } {
  const [own = '', entry = '0'] = segment.split('_');
  return { own, entry: Number(entry) };
}
