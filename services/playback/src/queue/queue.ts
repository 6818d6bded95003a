import type { Modes, PlaybackState } from '@hearth/contracts';

export interface Entry {
  readonly id: number;
  readonly item: string;
  readonly priority: number;
  /** The part of the item to play, if not all of it. */
  readonly startMs?: number;
  readonly endMs?: number;
  /** What an MPD client has put in place of a stream's own tags. */
  readonly tags?: Readonly<Record<string, readonly string[]>>;
}

/** Where the current entry is to start. A new cue means that it starts again, even if the entry is the same. */
export interface Cue {
  readonly positionMs?: number;
  /** From the item's resume point. */
  readonly resume?: boolean;
  /** It is the same playing of the entry, moved. */
  readonly seek?: boolean;
}

/** Never changed in place: each operation gives a new queue, which shares what it has not touched. */
export interface Queue {
  readonly entries: readonly Entry[];
  /** The entries' ids in play order while shuffling. Otherwise empty, as they play by position. */
  readonly order: readonly number[];
  /** For each position, the last version in which it held something else. */
  readonly changedAfter: Uint32Array;
  readonly version: number;
  readonly nextId: number;
  /** Only then can an id from `nextId` up still be in use. */
  readonly idsHaveWrapped?: boolean;
  readonly modes: Modes;
  readonly state: PlaybackState;
  /** An entry's id. There always is one unless the state is `stopped`. */
  readonly current: number | undefined;
  readonly cue: Cue;
  /** All that is random follows from this. */
  readonly seed: number;
}

export function emptyQueue(seed: number): Queue {
  const modes = { shuffle: false, repeat: false, single: false, consume: false };
  const lists = { entries: [], order: [], changedAfter: new Uint32Array() };
  return { ...lists, version: 1, nextId: 1, modes, state: 'stopped', current: undefined, cue: {}, seed };
}

/** -1 if there is none. */
export function positionOf({ entries }: Queue, id: number | undefined): number {
  return id === undefined ? -1 : entries.findIndex((entry) => entry.id === id);
}

export function entryOf(queue: Queue, id: number | undefined): Entry | undefined {
  return queue.entries[positionOf(queue, id)];
}

/** An entry's place in the play order. */
export function turnOf(queue: Queue, id: number | undefined): number {
  return queue.modes.shuffle && id !== undefined ? queue.order.indexOf(id) : positionOf(queue, id);
}

export function idAtTurn(queue: Queue, turn: number): number | undefined {
  return queue.modes.shuffle ? queue.order[turn] : queue.entries[turn]?.id;
}

/** The ids after the current one in play order, and with `repeat` those before it. */
export function idsAhead(queue: Queue): number[] {
  const ids = queue.modes.shuffle ? queue.order : queue.entries.map(({ id }) => id);
  const turn = turnOf(queue, queue.current);
  return ids.slice(turn + 1).concat(queue.modes.repeat ? ids.slice(0, Math.max(turn, 0)) : []);
}

/** Raises the version, if anything differs. Nothing does before `from`. */
export function withEntries(queue: Queue, entries: readonly Entry[], from = 0): Queue {
  const { entries: old, version } = queue;
  const shared = Math.min(entries.length, old.length);
  const changedAfter = new Uint32Array(entries.length).fill(version, shared);
  changedAfter.set(queue.changedAfter.subarray(0, shared));
  let differs = entries.length !== old.length;
  for (let position = from; position < shared; position++) {
    if (entries[position] === old[position]) continue;
    changedAfter[position] = version;
    differs = true;
  }
  return differs ? { ...queue, entries, changedAfter, version: version + 1 } : queue;
}

/** Whether someone who knows the queue at `version` must read this position again. */
export function hasChangedSince(queue: Queue, position: number, version: number): boolean {
  return version > queue.version || (queue.changedAfter[position] ?? version) >= version;
}
