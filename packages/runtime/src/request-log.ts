import type { Caller, RequestStep, SeenRequest } from '@hearth/contracts';

export type RequestNote = Omit<SeenRequest, 'at' | 'count'>;

export const MAX_CALLERS = 128;
/** Kept apart by step, so that a page of thumbnails does not push out the one search. */
export const MAX_REQUESTS_A_STEP = 12;
const MAX_TEXT_BYTES = 256;
const MAX_ADDRESS_LENGTH = 64;

interface Kept {
  readonly steps: Map<RequestStep, SeenRequest[]>;
  isWelcome: boolean;
}

interface UnderWay {
  readonly address: string;
  readonly at: number;
  readonly read: () => RequestNote | undefined;
}

/** A short copy: a slice would keep the whole request in memory. */
function copyOf(text: string): string {
  const line = text.slice(0, MAX_TEXT_BYTES).replace(/\p{Cc}/gu, ' ');
  return Buffer.from(line).toString('utf8', 0, MAX_TEXT_BYTES);
}

/** A URL's query and user are where a secret would be. */
function withoutSecrets(text: string): string {
  return copyOf(text.slice(0, 4 * MAX_TEXT_BYTES).replace(/\?\S+|(?<=\/\/)[^\s/]*@/g, ''));
}

function recordOf(note: RequestNote, at: number): SeenRequest {
  const { what, detail, item, userAgent, clientInfo } = note;
  return {
    ...note,
    at,
    count: 1,
    what: withoutSecrets(what),
    detail: detail && withoutSecrets(detail),
    item: item && copyOf(item),
    userAgent: userAgent && copyOf(userAgent),
    clientInfo: clientInfo && copyOf(clientInfo),
  };
}

function isRepeat(a: RequestNote, b: RequestNote): boolean {
  const isSameEnd = a.outcome === b.outcome && a.status === b.status && a.detail === b.detail;
  return isSameEnd && a.what === b.what && a.userAgent === b.userAgent;
}

/** The last requests from each address, in bounded memory, for finding out why a device does not work. */
export class RequestLog {
  /** The longest silent first. */
  readonly #callers = new Map<string, Kept>();
  readonly #underWay = new Set<UnderWay>();
  #newest: Kept | undefined;

  note(address: string, note: RequestNote, at: number = Date.now()): void {
    const kept = this.#touch(address.slice(0, MAX_ADDRESS_LENGTH));
    kept.isWelcome ||= note.outcome !== 'refused';
    const records = kept.steps.get(note.step) ?? [];
    const last = records.at(-1);
    // Most repeats are known as such before their text is cleaned.
    const record = last && isRepeat(last, note) ? last : recordOf(note, at);
    if (last && isRepeat(last, record)) {
      last.at = Math.max(at, last.at);
      last.count++;
    } else if (records.push(record) > MAX_REQUESTS_A_STEP) records.shift();
    kept.steps.set(note.step, records);
  }

  /** For a request that may last for hours. `read` tells how it stands, and the result is called when it has ended. */
  begin(address: string, read: UnderWay['read']): () => void {
    const request = { address: address.slice(0, MAX_ADDRESS_LENGTH), read, at: Date.now() };
    this.#underWay.add(request);
    return () => {
      this.#underWay.delete(request);
      const note = read();
      if (note) this.note(address, note, request.at);
    };
  }

  /** All that is kept of one address, or else the last request of each step from every address. The newest first. */
  callers(only?: string): Caller[] {
    const all = new Map([...this.#callers].map(([address, { steps }]) => [address, [...steps.values()].flat()]));
    for (const { address, at, read } of this.#underWay) {
      const note = read();
      if (!note || (!all.has(address) && all.size >= 2 * MAX_CALLERS)) continue;
      all.set(address, [...(all.get(address) ?? []), recordOf(note, at)]);
    }
    return [...all]
      .filter(([address]) => only === undefined || address === only)
      .map(([address, requests]) => {
        const bySteps = Map.groupBy(newestFirst(requests.reverse()), ({ step }) => step);
        const most = only === undefined ? 1 : MAX_REQUESTS_A_STEP;
        return { address, requests: newestFirst([...bySteps.values()].flatMap((each) => each.slice(0, most))) };
      });
  }

  #touch(address: string): Kept {
    const kept = this.#callers.get(address) ?? { steps: new Map(), isWelcome: false };
    if (kept === this.#newest) return kept;
    this.#newest = kept;
    this.#callers.delete(address);
    if (this.#callers.size >= MAX_CALLERS) {
      // Strangers who knock make room for each other, and so cannot push the household out.
      const addresses = [...this.#callers.keys()];
      const [leaving = ''] = [...addresses.filter((each) => !this.#callers.get(each)?.isWelcome), ...addresses];
      this.#callers.delete(leaving);
    }
    this.#callers.set(address, kept);
    return kept;
  }
}

export function newestFirst(requests: readonly SeenRequest[]): SeenRequest[] {
  return requests.toSorted((a, b) => b.at - a.at);
}

/** What an HTTP or RTSP status means for the caller. */
export function outcomeOfStatus(status: number): SeenRequest['outcome'] {
  if (status === 403) return 'refused';
  return status >= 400 ? 'failed' : 'ok';
}
