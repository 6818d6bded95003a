import {
  HearthError,
  MAX_SYNC_PROFILES,
  type SyncService,
  type SyncSettings,
  type SyncStatistics,
} from '@hearth/contracts';
import type { Queryable } from '@hearth/runtime';
import { caseless } from '@hearth/runtime/fold';
import type { Vault } from './vault.ts';

export interface Profile {
  readonly id: string;
  settings: SyncSettings;
  sealedToken: string;
  statistics: Partial<Record<SyncService, SyncStatistics>>;
  /** When a periodic profile next runs, in milliseconds. Redis has only a copy. */
  dueAt: number | null;
}

const purposeOf = (id: string, { peer }: SyncSettings): string => `${id} ${peer}`;

/** The profiles, held in memory by the replica that leads and written through to the database. */
export class Profiles {
  readonly #writer: Queryable;
  readonly #vault: Vault;
  readonly #byId: Map<string, Profile>;

  static async load(writer: Queryable, vault: Vault): Promise<Profiles> {
    const rows = await writer.query<Profile>(
      'select id, settings, sealed_token as "sealedToken", statistics, due_at as "dueAt" from profiles order by created',
    );
    return new Profiles(writer, vault, rows);
  }

  private constructor(writer: Queryable, vault: Vault, profiles: Profile[]) {
    this.#writer = writer;
    this.#vault = vault;
    this.#byId = new Map(profiles.map((profile) => [profile.id, profile]));
  }

  all(): Profile[] {
    return [...this.#byId.values()];
  }

  find(idOrName: string): Profile | undefined {
    return (
      this.#byId.get(idOrName) ?? this.all().find(({ settings }) => caseless(settings.name) === caseless(idOrName))
    );
  }

  get(idOrName: string): Profile {
    const profile = this.find(idOrName);
    if (!profile) throw new HearthError('not-found', `There is no sync profile ${JSON.stringify(idOrName)}`);
    return profile;
  }

  tokenOf({ id, settings, sealedToken }: Profile): string {
    const token = this.#vault.open(sealedToken, purposeOf(id, settings));
    if (token !== undefined) return token;
    throw new HearthError(
      'conflict',
      `The token for ${settings.name} cannot be decrypted, because the file sync-key in the data folder was lost or ` +
        'replaced. Put the old file back, or give the profile its token again',
    );
  }

  async add(settings: SyncSettings, token: string): Promise<Profile> {
    this.requireFreeName(settings.name);
    if (this.#byId.size >= MAX_SYNC_PROFILES) {
      throw new HearthError('conflict', `A hub has at most ${MAX_SYNC_PROFILES} sync profiles: remove one first`);
    }
    const id = crypto.randomUUID();
    const sealedToken = this.#vault.seal(token, purposeOf(id, settings));
    // An insert that failed may still have been committed, and its profile would come back as this one's twin.
    await this.#writer.query(
      `with twin as (delete from profiles where id <> all($4) and lower(settings->>'name') = lower($2::json->>'name'))
       insert into profiles (id, settings, sealed_token) values ($1, $2, $3)`,
      [id, JSON.stringify(settings), sealedToken, [...this.#byId.keys()]],
    );
    const profile = { id, settings, sealedToken, statistics: {}, dueAt: null };
    this.#byId.set(id, profile);
    return profile;
  }

  async update(profile: Profile, settings: SyncSettings, token: string | undefined): Promise<void> {
    const { id } = profile;
    const sealedToken = token === undefined ? profile.sealedToken : this.#vault.seal(token, purposeOf(id, settings));
    const isSamePeer = settings.peer === profile.settings.peer;
    const dueAt =
      isSamePeer && token === undefined && settings.interval === profile.settings.interval ? profile.dueAt : null;
    await this.#writer.query(
      `update profiles set settings = $2, sealed_token = $3, due_at = $4,
         statistics = case when $5 then statistics else '{}' end where id = $1`,
      [id, JSON.stringify(settings), sealedToken, dueAt, isSamePeer],
    );
    Object.assign(profile, { settings, sealedToken, dueAt }, !isSamePeer && { statistics: {} });
  }

  async remove({ id }: Profile): Promise<void> {
    await this.#writer.query('delete from profiles where id = $1', [id]);
    this.#byId.delete(id);
  }

  requireFreeName(name: string, owner?: Profile): void {
    const holder = this.find(name);
    if (holder && holder !== owner) {
      throw new HearthError('conflict', `There is already a sync profile ${JSON.stringify(holder.settings.name)}`);
    }
  }

  async setDue(profile: Profile, dueAt: number): Promise<void> {
    profile.dueAt = dueAt;
    await this.#writer.query('update profiles set due_at = $2 where id = $1', [profile.id, dueAt]);
  }

  /** `provisional` is stored but not shown: it is what a restart finds if the hub is killed before the next call. */
  async saveStatistics(profile: Profile, provisional?: SyncStatistics): Promise<void> {
    const statistics = { ...profile.statistics, ...(provisional && { [provisional.service]: provisional }) };
    await this.#writer.query('update profiles set statistics = $2 where id = $1', [
      profile.id,
      JSON.stringify(statistics),
    ]);
  }
}
