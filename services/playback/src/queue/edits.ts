import { HearthError, MAX_QUEUE_LENGTH, type Modes } from '@hearth/contracts';
import { broughtForward, byPriority, reshuffled, scattered, shuffleInPlace } from './order.ts';
import { type Cue, type Entry, idsAhead, positionOf, type Queue, turnOf, withEntries } from './queue.ts';

const MAX_ID = 2 ** 31 - 1;

function freshIds(queue: Queue, count: number): { ids: number[]; nextId: number; idsHaveWrapped: boolean } {
  const idsHaveWrapped = queue.idsHaveWrapped || queue.nextId + count > MAX_ID;
  const used = new Set(idsHaveWrapped ? queue.entries.map(({ id }) => id) : []);
  const ids: number[] = [];
  let id = queue.nextId;
  for (; ids.length < count; id = (id % MAX_ID) + 1) if (!used.has(id)) ids.push(id);
  return { ids, nextId: id, idsHaveWrapped };
}

function requirePosition(position: number, last: number): void {
  if (position > last) throw new HearthError('invalid', `The position must be from 0 to ${last}, not ${position}`);
}

export function add(
  queue: Queue,
  items: readonly string[],
  at: number | 'next' | 'end' = 'end',
): { queue: Queue; ids: number[] } {
  const { entries } = queue;
  if (entries.length + items.length > MAX_QUEUE_LENGTH) {
    throw new HearthError('too-large', `A queue holds at most ${MAX_QUEUE_LENGTH} entries`);
  }
  const position = at === 'end' ? entries.length : at === 'next' ? positionOf(queue, queue.current) + 1 : at;
  requirePosition(position, entries.length);
  const { ids, ...numbering } = freshIds(queue, items.length);
  const added = items.map((item, index): Entry => ({ id: ids[index] as number, item, priority: 0 }));
  const before = position === entries.length ? entries : entries.slice(0, position);
  const longer = withEntries({ ...queue, ...numbering }, before.concat(added, entries.slice(position)), position);
  if (!queue.modes.shuffle) return { queue: longer, ids };
  return { queue: at === 'next' ? broughtForward(longer, ids) : scattered(longer, ids), ids };
}

/** Changes some of one entry's fields. */
export function amend(queue: Queue, id: number, fields: Partial<Omit<Entry, 'id' | 'item'>>): Queue {
  const position = positionOf(queue, id);
  const entry = queue.entries[position];
  return entry ? withEntries(queue, queue.entries.with(position, { ...entry, ...fields })) : queue;
}

/** Starts an entry where it stands in the play order. Its priority has then been used up. */
export function begin(queue: Queue, id: number, cue: Cue = {}): Queue {
  const started: Queue = { ...queue, current: id, state: 'playing', cue };
  return queue.entries[positionOf(queue, id)]?.priority ? amend(started, id, { priority: 0 }) : started;
}

/** If the playing entry is among them, the next one takes over at once. A paused queue stops there instead. */
export function remove(queue: Queue, ids: readonly number[]): Queue {
  const gone = new Set(ids);
  const entries = queue.entries.filter(({ id }) => !gone.has(id));
  const shorter = withEntries({ ...queue, order: queue.order.filter((id) => !gone.has(id)) }, entries);
  if (queue.current === undefined || !gone.has(queue.current)) return shorter;
  const { single, repeat, consume } = queue.modes;
  const goesOn = queue.state !== 'stopped' && !(single && repeat && !consume);
  const heir = goesOn ? idsAhead(queue).find((id) => !gone.has(id)) : undefined;
  if (heir !== undefined && queue.state === 'playing') return begin(shorter, heir);
  return { ...shorter, current: heir, state: 'stopped' };
}

export function clear(queue: Queue): Queue {
  return withEntries({ ...queue, order: [], current: undefined, state: 'stopped' }, []);
}

/** The entries end up together, in the order given, with the first at `to`. */
export function move(queue: Queue, ids: readonly number[], to: number): Queue {
  const moved = new Map<number, Entry | undefined>(ids.map((id) => [id, undefined]));
  const rest: Entry[] = [];
  for (const entry of queue.entries) {
    if (moved.has(entry.id)) moved.set(entry.id, entry);
    else rest.push(entry);
  }
  requirePosition(to, rest.length);
  const block = [...moved.values()].filter((entry) => entry !== undefined);
  return withEntries(queue, rest.slice(0, to).concat(block, rest.slice(to)));
}

export function swap(queue: Queue, first: number, second: number): Queue {
  const { entries } = queue;
  requirePosition(Math.max(first, second), entries.length - 1);
  return withEntries(queue, entries.with(first, entries[second] as Entry).with(second, entries[first] as Entry));
}

/** Shuffles the positions themselves. An entry that is playing goes first, so that all the others follow it. */
export function shufflePositions(queue: Queue, start: number, end: number): Queue {
  const part = queue.entries.slice(start, end);
  const playing = queue.state === 'stopped' ? -1 : part.findIndex(({ id }) => id === queue.current);
  if (playing > 0) part.unshift(...part.splice(playing, 1));
  const seed = shuffleInPlace(part, queue.seed, playing < 0 ? 0 : 1);
  return withEntries({ ...queue, seed }, queue.entries.slice(0, start).concat(part, queue.entries.slice(end)));
}

/** Priorities count only while shuffling. Raising that of an entry which has had its turn gives it another. */
export function prioritise(queue: Queue, ids: readonly number[], priority: number): Queue {
  const chosen = new Set(ids);
  const raised = new Set<number>();
  const entries = queue.entries.map((entry) => {
    if (!chosen.has(entry.id) || entry.priority === priority) return entry;
    if (priority > entry.priority) raised.add(entry.id);
    return { ...entry, priority };
  });
  const changed = withEntries(queue, entries);
  if (!queue.modes.shuffle) return changed;
  const played = queue.order.slice(0, Math.max(turnOf(queue, queue.current), 0));
  const again = played.filter((id) => raised.has(id));
  return byPriority(broughtForward(changed, again));
}

export function setModes(queue: Queue, changes: Partial<Modes>): Queue {
  const old = queue.modes;
  const { shuffle = old.shuffle, repeat = old.repeat, single = old.single, consume = old.consume } = changes;
  if (shuffle === old.shuffle && repeat === old.repeat && single === old.single && consume === old.consume)
    return queue;
  const changed = { ...queue, modes: { shuffle, repeat, single, consume } };
  if (shuffle === old.shuffle) return changed;
  if (!shuffle) return { ...changed, order: [] };
  return reshuffled(queue.state === 'stopped' ? { ...changed, current: undefined } : changed);
}
