import { HearthError, messageOf, type ScanStatus, type SourceConfig, type SourceStatus } from '@hearth/contracts';
import { type Database, inSpan, type Logger, VERSION } from '@hearth/runtime';
import { type Change, shelves } from '../library/entries.ts';
import type { Source } from '../library/source.ts';
import type { LibraryWriter } from '../library/writer.ts';
import { digestOf } from '../store/digest.ts';
import type { LineFault } from '../text/line-fault.ts';
import { type BackendListing, MAX_STATE_LENGTH } from './interface.ts';
import { runJob } from './run-job.ts';
import { loadState, rootKeyOf, type StoredSource, saveState } from './source-store.ts';
import { entriesOfListing } from './to-entries.ts';
import type { BackendJob } from './worker-messages.ts';

export interface BackendHost {
  readonly database: Database;
  readonly writer: LibraryWriter;
  readonly log: Logger;
  jobFor(config: SourceConfig): Omit<BackendJob, 'state' | 'checkOnly'>;
  /** Called when a source that is a server of its own may have appeared or gone. */
  serversChanged(): void;
}

const DEFAULT_REFRESH_SECONDS = 3600;
/** A timer holds no more than 24 days. */
const MAX_REFRESH_SECONDS = 2_000_000;
const FIRST_RETRY_SECONDS = 5;
/** A refresh that takes longer no longer keeps the scan from being idle. */
const PATIENCE_MS = 10_000;
const ENTRIES_A_WRITE = 1000;
const MAX_PROBLEMS = 200;

/** A source that a backend fills. Whatever goes wrong, its last good listing stays. */
export class BackendSource implements Source {
  readonly stored: StoredSource;
  readonly #host: BackendHost;
  readonly #log: Logger;
  readonly #stopping = new AbortController();
  #state: Pick<SourceStatus, 'state' | 'detail'> = { state: 'starting' };
  #running: { since: number; done: Promise<void> } | undefined;
  #again: { full: boolean } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #setbacks = 0;
  #seconds: number;

  constructor(stored: StoredSource, host: BackendHost) {
    this.stored = stored;
    this.#host = host;
    this.#log = host.log.child({ source: stored.config.name });
    this.#seconds = stored.config.refresh ?? DEFAULT_REFRESH_SECONDS;
    this.refresh(false);
  }

  /** Anyone at home may read this, and a private feed's URL is its password, so only the host is given. */
  status(): SourceStatus {
    const { name, backend, options } = this.stored.config;
    const location = (typeof options.url === 'string' && URL.parse(options.url)?.host) || '';
    return { name, type: backend, location, updates: 'poll', ...this.#state };
  }

  progress(): ScanStatus {
    const busy = this.#running && Date.now() - this.#running.since < PATIENCE_MS;
    return { state: busy ? 'scanning' : 'idle', seen: 0, read: 0, waiting: 0 };
  }

  refresh(full: boolean): void {
    if (this.#stopping.signal.aborted) return;
    if (this.#running) {
      this.#again = { full: full || (this.#again?.full ?? false) };
      return;
    }
    clearTimeout(this.#timer);
    const attributes = { 'hearth.source': this.stored.config.name };
    const done = inSpan('refresh', { attributes }, () => this.#list(full))
      .catch((error: unknown) => this.#fail(messageOf(error)))
      .then(() => this.#scheduleNext());
    this.#running = { since: Date.now(), done };
  }

  /** Resolves when the refresh under way, if any, is over. */
  async refreshed(): Promise<void> {
    await this.#running?.done;
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    clearTimeout(this.#timer);
    await this.refreshed();
  }

  #scheduleNext(): void {
    const again = this.#again;
    [this.#running, this.#again] = [undefined, undefined];
    if (this.#stopping.signal.aborted) return;
    const retry = this.#setbacks > 0 ? FIRST_RETRY_SECONDS * 2 ** (this.#setbacks - 1) : MAX_REFRESH_SECONDS;
    if (again) this.refresh(again.full);
    else
      this.#timer = setTimeout(() => this.refresh(false), Math.min(this.#seconds, retry, MAX_REFRESH_SECONDS) * 1000);
  }

  async #list(full: boolean): Promise<void> {
    const { key, config } = this.stored;
    const job = this.#host.jobFor(config);
    const setup = digestOf([config, job, VERSION]);
    const state = full ? undefined : await loadState(this.#host.database, key, setup);
    const limits = { timeoutSeconds: config.timeout, signal: this.#stopping.signal, log: this.#log };
    const { refresh, result, icons } = await runJob({ ...job, state, checkOnly: false }, limits);
    this.#seconds = config.refresh ?? refresh ?? DEFAULT_REFRESH_SECONDS;
    if (result && 'entries' in result) await this.#store(result, setup, icons);
    await this.#host.writer.write({ problems: this.#problems('failure', []) });
    const ready = !(result && 'ready' in result);
    this.#setbacks = ready ? 0 : this.#setbacks + 1;
    this.#state = ready ? { state: 'online' } : { state: 'starting', detail: 'The backend is not ready yet' };
  }

  async #store(listing: BackendListing, setup: string, icons: Record<string, string> | undefined): Promise<void> {
    const { writer, serversChanged } = this.#host;
    const { key, config } = this.stored;
    const state: string | undefined = JSON.stringify(listing.state);
    if (state && state.length > MAX_STATE_LENGTH)
      throw new HearthError('invalid', `Its state is longer than ${MAX_STATE_LENGTH} characters`);
    const root = {
      key: rootKeyOf(key),
      title: config.name,
      shelf: config.server ? shelves.ownServer : shelves.ownContainer,
    };
    const { entries, faults } = entriesOfListing(root, listing);
    const keep = entries.map((entry) => entry.key);
    const put = entries.map((entry) => ({ entry }));
    while (put.length > ENTRIES_A_WRITE) await writer.write({ put: put.splice(0, ENTRIES_A_WRITE) });
    const withdraw = [{ folder: root.key, deep: true, keep, state: 'gone' }] as const;
    const problems = this.#problems('entries', [...listing.problems, ...faults]);
    await writer.write({ put, withdraw, problems }, (transaction) =>
      saveState(transaction, key, { setup, state, icons }),
    );
    serversChanged();
  }

  async #fail(cause: string): Promise<void> {
    if (this.#stopping.signal.aborted) return;
    if (this.#state.detail !== cause)
      this.#log.warn({ cause }, 'a source could not be refreshed, and keeps its last listing');
    this.#setbacks++;
    // If the database is what failed, the status still says so.
    await this.#host.writer.write({ problems: this.#problems('failure', [{ cause }]) }).catch(() => {});
    this.#state = { state: 'offline', detail: cause };
  }

  #problems(about: ProblemTopic, faults: readonly LineFault[]): Change['problems'] {
    const list = faults.slice(0, MAX_PROBLEMS).map((fault) => ({ path: this.stored.config.name, ...fault }));
    return [{ owner: problemOwner(this.stored.key, about), list }];
  }
}

/** A failed refresh is reported apart from the wrong entries of the listing that it leaves in place. */
export const problemTopics = ['entries', 'failure'] as const;
type ProblemTopic = (typeof problemTopics)[number];

export function problemOwner(sourceKey: string, about: ProblemTopic): string {
  return `${rootKeyOf(sourceKey)} ${about}`;
}
