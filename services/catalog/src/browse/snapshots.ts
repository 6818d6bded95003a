import type { CardMark } from '@hearth/contracts';
import { type Bus, type Database, Leased } from '@hearth/runtime';
import { recordLease } from '../revisions/leases.ts';
import { Snapshot } from './snapshot.ts';

/** The counts go back only in a restore, which gives the table another file, or across a restart of Postgres. */
const SELECT_REVISIONS = {
  name: 'revisions',
  text: `select library, stickers, library_stamp, stickers_stamp,
           pg_relation_filepath(tableoid) || ' ' || pg_postmaster_start_time() as epoch
         from revisions`,
};

interface Revisions extends Readonly<CardMark> {
  readonly library_stamp: string;
  readonly stickers_stamp: string;
}

/** Gives each request the snapshot of the current revision. Events will not do for that, as one may be lost. */
export class Snapshots {
  readonly #database: Database;
  readonly #shape: string;
  readonly #revisions: Leased<Revisions>;
  #held: { readonly revisions: Revisions; readonly snapshot: Snapshot } | undefined;

  /** `shape` stands for whatever besides the database decides what is shown. */
  constructor(database: Database, bus: Bus, shape: string) {
    this.#database = database;
    this.#shape = shape;
    this.#revisions = new Leased(bus, { read: () => this.#read(), grant: (holder) => this.#grant(holder) });
  }

  async current(): Promise<Snapshot> {
    return this.#snapshotAt(await this.#revisions.current());
  }

  /** Counts a change that is committed but not yet acknowledged. */
  async latest(): Promise<Snapshot> {
    return this.#snapshotAt(await this.#revisions.latest());
  }

  async mark(): Promise<{ mark: CardMark; edition: string }> {
    const revisions = await this.#revisions.latest();
    const { epoch, library, stickers } = revisions;
    return { mark: { epoch, library, stickers }, edition: this.#editionOf(revisions) };
  }

  /** Gives another service a lease, on the edition that is returned. */
  async lease(holder: string): Promise<string> {
    return this.#editionOf(await this.#grant(holder));
  }

  stop(): Promise<void> {
    return this.#revisions.stop();
  }

  #snapshotAt(revisions: Revisions): Snapshot {
    const held = this.#held;
    const isSameLibrary = held?.revisions.library_stamp === revisions.library_stamp;
    if (isSameLibrary && held.revisions.stickers_stamp === revisions.stickers_stamp) return held.snapshot;
    const edition = this.#editionOf(revisions);
    const snapshot = new Snapshot(
      this.#database,
      revisions.library,
      edition,
      isSameLibrary ? held.snapshot : undefined,
    );
    this.#held = { revisions, snapshot };
    return snapshot;
  }

  #editionOf({ library_stamp, stickers_stamp }: Revisions): string {
    return `${library_stamp} ${stickers_stamp} ${this.#shape}`;
  }

  async #grant(holder: string): Promise<Revisions> {
    await recordLease(this.#database, holder);
    return this.#read();
  }

  async #read(): Promise<Revisions> {
    const [row] = await this.#database.query<Revisions>(SELECT_REVISIONS);
    if (!row) throw new Error('the revisions table is empty');
    return row;
  }
}
