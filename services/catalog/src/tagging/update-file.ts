import type { Tags } from '@hearth/contracts';
import { printable } from '../text/clean.ts';
import type { LineFault } from '../text/line-fault.ts';

export const MAX_UPDATE_FILE_BYTES = 16 * 1024 * 1024;

export interface Tag {
  readonly name: string;
  readonly value: string;
}

/** One group of a MinimServer tag update file. */
export interface TagUpdate {
  readonly line: number;
  /** The `@` line. */
  readonly subject: Tag;
  /** The `&` lines. */
  readonly conditions: Tag[];
  /** What becomes of the subject: a new value for `=`, null for `-`. */
  replacement?: string | null;
  readonly additions: Tag[];
}

export interface TagChange {
  /** The line of the group that made it. */
  readonly line: number;
  readonly name: string;
  readonly from?: string;
  readonly to?: string;
}

/** A group with a wrong line is left out whole, since half of it could change files that it was not meant for. */
export function parseTagUpdates(
  text: string,
  nameOf: (written: string) => string,
): { updates: TagUpdate[]; faults: LineFault[] } {
  const groups: { update?: TagUpdate; line: number; wrong: boolean }[] = [];
  const faults: LineFault[] = [];
  for (const [index, whole] of text.split('\n').entries()) {
    const [line, type] = [index + 1, whole.charAt(0)];
    if (!/[@&=+-]/.test(type)) continue;
    const equals = whole.indexOf('=', 1);
    const name = equals < 0 ? '' : nameOf(printable(whole.slice(1, equals)));
    const tag = name ? { name, value: printable(whole.slice(equals + 1)) } : undefined;
    if (type === '@')
      groups.push({ update: tag && { line, subject: tag, conditions: [], additions: [] }, line, wrong: false });
    const group = groups.at(-1);
    const cause = !tag
      ? `The line must be like ${type}NAME=value`
      : !group
        ? `A "${type}" line must belong to a group that starts with an "@" line`
        : group.update && addInstruction(group.update, type, tag);
    if (cause) faults.push({ line, cause });
    if (cause && group) group.wrong = true;
  }
  const updates: TagUpdate[] = [];
  for (const { update, line, wrong } of groups) {
    if (!update || wrong) continue;
    if (hasInstruction(update)) updates.push(update);
    else faults.push({ line, cause: 'The group has no "=", "-" or "+" line' });
  }
  return { updates, faults: faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}

function hasInstruction({ replacement, additions }: TagUpdate): boolean {
  return replacement !== undefined || additions.length > 0;
}

/** Returns what is wrong with it, if anything. */
function addInstruction(update: TagUpdate, type: string, tag: Tag): string | undefined {
  const { subject } = update;
  if (type === '@') return undefined;
  if (type === '+') return void update.additions.push(tag);
  if (hasInstruction(update)) return `A "${type}" line must come before the group's other "=", "-" and "+" lines`;
  if (type === '&') return void update.conditions.push(tag);
  if (type === '=' && tag.name !== subject.name)
    return `A "=" line must name the tag of the "@" line on line ${update.line}`;
  if (type === '-' && keyOf(tag) !== keyOf(subject))
    return `A "-" line must repeat the "@" line on line ${update.line}`;
  update.replacement = type === '=' ? tag.value : null;
  return undefined;
}

function keyOf({ name, value }: Tag): string {
  return `${name}=${value}`;
}

/** Every group is matched against the file's own tags, not against what earlier groups made of them. */
export function tagUpdater(updates: readonly TagUpdate[]): (tags: Tags) => { tags: Tags; changes: TagChange[] } {
  const bySubject = Map.groupBy(updates, ({ subject }) => keyOf(subject));
  return (original) => {
    if (updates.length === 0) return { tags: original, changes: [] };
    const own = new Set(
      Object.entries(original).flatMap(([name, values]) => values.map((value) => keyOf({ name, value }))),
    );
    const matching = [...own]
      .flatMap((key) => bySubject.get(key) ?? [])
      .filter(({ conditions }) => conditions.every((condition) => own.has(keyOf(condition))))
      .sort((a, b) => a.line - b.line);
    return matching.length > 0 ? applyUpdates(original, matching) : { tags: original, changes: [] };
  };
}

function applyUpdates(original: Tags, updates: readonly TagUpdate[]): { tags: Tags; changes: TagChange[] } {
  const slots = Object.entries(original).flatMap(([name, values]) => values.map((value) => ({ name, value })));
  const changes: TagChange[] = [];
  const originals = Map.groupBy(slots, keyOf);
  const counts = new Map([...originals].map(([key, same]) => [key, same.length]));
  const count = (tag: Tag, step: number): unknown => counts.set(keyOf(tag), (counts.get(keyOf(tag)) ?? 0) + step);
  for (const { line, subject, replacement, additions } of updates) {
    const slot = replacement === undefined ? undefined : originals.get(keyOf(subject))?.shift();
    if (slot) {
      changes.push({ line, name: slot.name, from: slot.value, to: replacement || undefined });
      count(slot, -1);
      slot.value = replacement ?? '';
      count(slot, 1);
    }
    for (const { name, value } of additions) {
      if (!value || counts.get(keyOf({ name, value }))) continue;
      changes.push({ line, name, to: value });
      slots.push({ name, value });
      count({ name, value }, 1);
    }
  }
  const byName = Map.groupBy(
    slots.filter(({ value }) => value),
    ({ name }) => name,
  );
  const tags = [...byName].map(([name, kept]) => [name, [...new Set(kept.map(({ value }) => value))]]);
  return { tags: Object.fromEntries(tags), changes };
}
