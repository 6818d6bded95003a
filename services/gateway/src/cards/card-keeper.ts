import { type CardMark, cards, catalog } from '@hearth/contracts';
import { type Connections, takingTurns, type Unsubscribe } from '@hearth/runtime';
import { CardFile } from './card-file.ts';

/** Changes come in bursts. */
const STILL_MS = 500;

/** Follows the catalog's cards. Events only say when to look: the cards are used in their own edition and no other. */
export class CardKeeper {
  readonly #connections: Pick<Connections, 'bus' | 'log'>;
  readonly #listeners: Unsubscribe[];
  readonly #inTurn = takingTurns();
  #held: { readonly file: CardFile; readonly mark: CardMark; readonly edition: string } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #pending = 0;
  #isStopped = false;

  constructor(connections: Pick<Connections, 'bus' | 'log'>) {
    this.#connections = connections;
    const { bus } = connections;
    const look = (): void => this.#lookSoon();
    this.#listeners = [bus.on(catalog.changed, look), bus.on(catalog.stickersChanged, look)];
    this.#lookSoon();
  }

  at(edition: string): CardFile | undefined {
    if (this.#held?.edition === edition) return this.#held.file;
    if (!this.#timer && this.#pending === 0) this.#lookSoon();
    return undefined;
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    for (const unsubscribe of this.#listeners) unsubscribe();
  }

  #lookSoon(): void {
    if (this.#isStopped) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      // One that waits will see this change too.
      if (this.#pending > 1) return;
      this.#pending++;
      this.#inTurn(() => this.#catchUp())
        .catch((err: unknown) => this.#connections.log.debug({ err }, "could not read the catalog's cards"))
        .finally(() => this.#pending--);
    }, STILL_MS);
    this.#timer.refresh();
  }

  /** If it fails half way, what it has added is newer than the mark, and is read again. */
  async #catchUp(): Promise<void> {
    const { bus } = this.#connections;
    // A scan would outdate them as fast as they were read.
    if ((await bus.ask(catalog.scannerStatus, {})).scan.state === 'scanning') return void this.#lookSoon();
    const kept = this.#held?.file.isWorn ? undefined : this.#held;
    const first = await bus.ask(cards.changed, { since: kept?.mark, after: 0 });
    const since = first.isWhole ? undefined : kept?.mark;
    const file = since && kept ? kept.file : new CardFile();
    if (!since) this.#held = undefined;
    for (let page = first; ; page = await bus.ask(cards.changed, { since, after: page.next ?? 0 })) {
      if (page.mark.epoch !== first.mark.epoch) return void this.#lookSoon();
      file.add(page.lines);
      if (this.#isStopped) return;
      if (page.next === undefined) break;
    }
    this.#held = { file, mark: first.mark, edition: first.edition };
  }
}
