import { parsePlace, TAG_TYPES } from '@hearth/mpd';
import type { Settings } from '@hearth/runtime';
import type { Library } from '../players/library.ts';
import type { QueuePlayer } from '../players/queue-player.ts';
import type { Roster } from '../players/roster.ts';
import { add } from '../queue/edits.ts';
import { positionOf, type Queue } from '../queue/queue.ts';
import type { Caller, Command, MpdLibrary, Reply } from './command.ts';
import type { Idle } from './idle.ts';
import type { MpdLimits } from './limits.ts';
import type { OutputNumbers } from './output-numbers.ts';
import type { Partitions } from './partitions.ts';

export type MpdSettings = Pick<Settings, 'mpdPort' | 'mpdPassword' | 'allow' | 'replayGain'>;
export type SessionCommands = Readonly<Record<string, Command<Session>>>;

/** What all clients share. */
export interface Daemon {
  readonly settings: MpdSettings;
  readonly limits: MpdLimits;
  readonly commands: ReadonlyMap<string, Command<Session>>;
  readonly library: MpdLibrary;
  readonly items: Pick<Library, 'get'>;
  readonly roster: Roster;
  readonly partitions: Partitions;
  readonly outputs: OutputNumbers;
}

const DEFAULT_BINARY_LIMIT = 8192;

/** What the hub remembers about one client. */
export class Session implements Caller {
  readonly daemon: Daemon;
  readonly address: string;
  readonly reply: Reply;
  readonly idle: Idle;
  readonly channels: Set<string> = new Set();
  readonly messages: { channel: string; message: string }[] = [];
  /** Its partition. */
  player: QueuePlayer;
  tagTypes: ReadonlySet<string> = new Set(TAG_TYPES);
  binaryLimit: number = DEFAULT_BINARY_LIMIT;
  isAdmitted: boolean;
  wrongPasswords = 0;
  isLeaving = false;
  /** The player that this request has paused by disabling its output. */
  silenced: QueuePlayer | undefined;
  readonly #unsaved = new Set<QueuePlayer>();

  constructor(daemon: Daemon, address: string, reply: Reply, idle: Idle) {
    this.daemon = daemon;
    this.address = address;
    this.reply = reply;
    this.idle = idle;
    this.player = daemon.partitions.first;
    this.isAdmitted = daemon.settings.mpdPassword === undefined;
  }

  may({ permission }: Command<Session>): boolean {
    return this.isAdmitted || permission === 'none';
  }

  queuedItems(): readonly string[] {
    return this.player.queue.entries.map(({ item }) => item);
  }

  async enqueue(items: readonly string[], position?: string): Promise<number[]> {
    let ids: number[] = [];
    await this.update((queue) => {
      const at =
        position === undefined ? 'end' : parsePlace(position, queue.entries.length, positionOf(queue, queue.current));
      const added = add(queue, items, at);
      ids = added.ids;
      return added.queue;
    });
    return ids;
  }

  /** Positions are to be read from the queue that `change` is given, as another client may have come first. */
  update(...change: Parameters<QueuePlayer['update']>): Promise<void> {
    this.#unsaved.add(this.player);
    return this.player.update(...change);
  }

  setVolume(change: (volume: number) => number): Promise<void> {
    this.#unsaved.add(this.player);
    return this.player.setVolume(change);
  }

  get queue(): Queue {
    return this.player.queue;
  }

  /** A whole command list costs one write. If that fails it is tried again, and the commands have had their effect. */
  async endRequest(): Promise<undefined> {
    this.silenced = undefined;
    if (this.#unsaved.size === 0) return;
    const saving = [...this.#unsaved].map((player) => player.saved());
    this.#unsaved.clear();
    await Promise.all(saving);
  }
}
