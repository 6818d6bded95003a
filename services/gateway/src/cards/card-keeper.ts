import { type CardMark, cards, catalog, MAX_CARDS_READ } from '@hearth/contracts';
import { type Connections, type Repeating, repeat, type Unsubscribe } from '@hearth/runtime';
import { CardFile } from './card-file.ts';

/** Changes come in bursts, and a scan commits about twice a second. */
const STILL_MS = 1000;
/** A long scan is followed at this distance, so that little is left to read at its end. */
const LONGEST_WAIT_MS = 10_000;
const UNPROMPTED_MS = 24 * 3_600_000;

/** Follows the catalog's cards. Events only say when to look: the cards are used in their own edition and no other. */
export class CardKeeper {
  readonly #connections: Pick<Connections, 'bus' | 'log'>;
  readonly #listeners: Unsubscribe[];
  readonly #looks: Repeating = repeat(STILL_MS, () => this.#look());
  #held: { readonly file: CardFile; readonly mark: CardMark; readonly edition?: string } | undefined;
  /** When the first and the last sign of a change came, since the last look. */
  #hints: { readonly first: number; readonly last: number } | undefined;
  #isStopped = false;

  constructor(connections: Pick<Connections, 'bus' | 'log'>) {
    this.#connections = connections;
    const { bus } = connections;
    const hint = (): void => this.#hint();
    this.#listeners = [bus.on(catalog.changed, hint), bus.on(catalog.stickersChanged, hint)];
  }

  at(edition: string): CardFile | undefined {
    if (this.#held?.edition === edition) return this.#held.file;
    if (!this.#hints) this.#hint();
    return undefined;
  }

  stop(): void {
    this.#isStopped = true;
    void this.#looks.stop();
    for (const unsubscribe of this.#listeners) unsubscribe();
  }

  #hint(): void {
    const now = performance.now();
    if (!this.#hints) this.#looks.wake();
    this.#hints = { first: this.#hints?.first ?? now, last: now };
  }

  async #look(): Promise<number> {
    const hints = this.#hints;
    const wait = hints ? Math.min(hints.last + STILL_MS, hints.first + LONGEST_WAIT_MS) - performance.now() : 0;
    if (wait > 0) return wait;
    this.#hints = undefined;
    await this.#catchUp().catch((err: unknown) => {
      this.#connections.log.debug({ err }, "could not read the catalog's cards");
    });
    return UNPROMPTED_MS;
  }

  /** If it fails half way, what it has added is newer than the mark, and is read again. */
  async #catchUp(): Promise<void> {
    const { bus } = this.#connections;
    const kept = this.#held?.file.isWorn ? undefined : this.#held;
    const first = await bus.ask(cards.changed, { since: kept?.mark, after: 0 });
    const base = first.isWhole ? undefined : kept;
    if (base?.edition === first.edition) return;
    const [file, since] = [base?.file ?? new CardFile(), base?.mark];
    // Until it is done they are of no edition: a restore could bring the old one back.
    this.#held = since && { file, mark: since };
    for (let page = first; ; page = await bus.ask(cards.changed, { since, after: page.next ?? 0 })) {
      if (page.mark.epoch !== first.mark.epoch || !(await this.#readInto(file, page.numbers, first.mark))) {
        this.#held = undefined;
        return this.#hint();
      }
      if (page.next === undefined) break;
    }
    this.#held = { file, mark: first.mark, edition: first.edition };
  }

  /** False if it was cut short by a stop, or by the end of the mark's epoch. */
  async #readInto(file: CardFile, wanted: number[], mark: CardMark): Promise<boolean> {
    while (wanted.length > 0) {
      const numbers = wanted.splice(-MAX_CARDS_READ);
      const { epoch, lines, left } = await this.#connections.bus.ask(cards.read, { numbers });
      if (epoch !== mark.epoch || this.#isStopped) return false;
      file.add(lines);
      wanted.push(...left);
    }
    return true;
  }
}
