import { randomInt } from 'node:crypto';
import { messageOf } from '@hearth/contracts';
import { type Bus, fetchRemote, type Logger, requireSuccess } from '@hearth/runtime';
import { UpnpError } from '@hearth/upnp';
import { LRUCache } from 'lru-cache';
import { deliver } from './deliver.ts';

export interface Transfer {
  status: 'IN_PROGRESS' | 'COMPLETED' | 'ERROR' | 'STOPPED';
  received: number;
  readonly total: number | undefined;
  readonly stopping: AbortController;
}

const MAX_RUNNING = 16;
const MAX_REMEMBERED = 256;
const STALL_MS = 30_000;

/** ImportResource's uploads, whose bytes the hub fetches from the client. */
export class Transfers {
  readonly #bus: Bus;
  readonly #log: Logger;
  readonly #running = new Map<number, Transfer>();
  readonly #ended = new LRUCache<number, Transfer>({ max: MAX_REMEMBERED });
  /** So that an id from before a restart does not name another's transfer. */
  #lastId = randomInt(2 ** 30);

  constructor(bus: Bus, log: Logger) {
    this.#bus = bus;
    this.#log = log;
  }

  /** Gives the transfer's id once the source has answered. */
  async start(url: string, ticket: string): Promise<number> {
    if (this.#running.size >= MAX_RUNNING) throw new UpnpError('transferBusy', `${MAX_RUNNING} transfers are running`);
    const stopping = new AbortController();
    const source = await fetchRemote({ url, home: true }, {}, stopping.signal, { sameHost: true })
      .then((reply) => {
        requireSuccess(reply);
        return reply.response;
      })
      .catch((error: unknown) => {
        stopping.abort();
        throw new UpnpError('noSuchSource', messageOf(error));
      });
    source.setTimeout(STALL_MS, () => source.destroy(new Error('the source has stalled')));
    const length = source.headers['content-length'];
    const total = length === undefined ? undefined : Number(length);
    const transfer: Transfer = { status: 'IN_PROGRESS', received: 0, total, stopping };
    const id = ++this.#lastId;
    this.#running.set(id, transfer);
    void this.#run(transfer, ticket, source).then(() => {
      this.#running.delete(id);
      this.#ended.set(id, transfer);
    });
    return id;
  }

  get(id: number): Transfer {
    const transfer = this.#running.get(id) ?? this.#ended.get(id);
    if (!transfer) throw new UpnpError('noSuchTransfer', `There is no transfer ${id}`);
    return transfer;
  }

  stopAll(): void {
    for (const { stopping } of this.#running.values()) stopping.abort();
  }

  async #run(transfer: Transfer, ticket: string, source: AsyncIterable<Buffer>): Promise<void> {
    const { stopping, total } = transfer;
    async function* counted(): AsyncGenerator<Buffer> {
      for await (const chunk of source) {
        transfer.received += chunk.length;
        yield chunk;
      }
      // A body with no length just ends when it is stopped.
      stopping.signal.throwIfAborted();
    }
    try {
      await deliver(this.#bus, ticket, { size: total, chunks: counted() });
      transfer.status = 'COMPLETED';
    } catch (error) {
      transfer.status = stopping.signal.aborted ? 'STOPPED' : 'ERROR';
      // UPnP has no way to tell the client why.
      if (transfer.status === 'ERROR') this.#log.warn({ cause: messageOf(error) }, 'an upload failed');
      stopping.abort();
    }
  }
}
