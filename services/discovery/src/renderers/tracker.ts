import type { KnownRenderer } from '@hearth/contracts';
import { decodeText, fetchRemote, isTrustedCaller, type Logger, readRemote } from '@hearth/runtime';
import { MAX_DESCRIPTION_BYTES, readDeviceDescription } from '@hearth/upnp';
import { type Presence, readPresence } from '@hearth/upnp/ssdp';
import { presenceHeaders } from '../ssdp-adapter.ts';
import { searchFrom } from './search.ts';

const RENDERER_TYPE = 'urn:schemas-upnp-org:device:MediaRenderer:';
const MAX_RENDERERS = 256;
const MAX_RENDERERS_AN_ADDRESS = 32;
const DESCRIPTION_TIMEOUT_MS = 10_000;
/** A description that could not be read is tried again at an announcement after this long. */
const RETRY_MS = 10_000;

interface Tracked {
  readonly address: string;
  /** Changes when the device has moved or restarted, and so may describe itself differently. */
  readonly version: string;
  renderer?: KnownRenderer;
  expiry?: NodeJS.Timeout;
}

/** Knows the renderers on the network, by their announcements and their replies to a search. */
export class RendererTracker {
  readonly #allow: readonly string[];
  readonly #changed: () => void;
  readonly #log: Logger;
  readonly #tracked = new Map<string, Tracked>();
  readonly #stopping = new AbortController();

  constructor(allow: readonly string[], changed: () => void, log: Logger) {
    this.#allow = allow;
    this.#changed = changed;
    this.#log = log;
  }

  all(): KnownRenderer[] {
    return [...this.#tracked.values()].flatMap(({ renderer }) => renderer ?? []);
  }

  search(ownAddress: string): void {
    const receive = (datagram: Buffer, sender: string): void => this.receive(datagram, sender);
    searchFrom(ownAddress, `${RENDERER_TYPE}1`, receive, this.#stopping.signal).catch((err: unknown) =>
      this.#log.debug({ err }, 'a search for renderers ended early'),
    );
  }

  receive(datagram: Buffer, address: string): void {
    const headers = presenceHeaders(datagram);
    const presence = headers && readPresence(headers, address);
    if (!presence || !isTrustedCaller(address, this.#allow) || this.#stopping.signal.aborted) return;
    const { udn } = presence;
    if (!presence.alive) {
      if (this.#tracked.get(udn)?.address === address) this.#forget(udn);
    } else if (presence.target.startsWith(RENDERER_TYPE)) this.#noteAlive(presence, address);
  }

  stop(): void {
    this.#stopping.abort();
    for (const { expiry } of this.#tracked.values()) clearTimeout(expiry);
  }

  #noteAlive({ udn, location, bootId, maxAgeSeconds }: Presence & { alive: true }, address: string): void {
    const version = `${location} ${bootId}`;
    const known = this.#tracked.get(udn);
    if (known?.version === version) {
      if (known.renderer) this.#expire(udn, known, maxAgeSeconds * 1000);
      return;
    }
    this.#forget(udn);
    const neighbours = [...this.#tracked.values()].filter((other) => other.address === address).length;
    if (this.#tracked.size >= MAX_RENDERERS || neighbours >= MAX_RENDERERS_AN_ADDRESS) return;
    const tracked: Tracked = { address, version };
    this.#tracked.set(udn, tracked);
    this.#describe(udn, location).then(
      (summary) => {
        tracked.renderer = { udn, address, ...summary };
        if (this.#expire(udn, tracked, maxAgeSeconds * 1000)) this.#changed();
      },
      (err: unknown) => {
        this.#log.debug({ err, address }, "a renderer's description cannot be read");
        this.#expire(udn, tracked, RETRY_MS);
      },
    );
  }

  async #describe(udn: string, location: URL): Promise<Omit<KnownRenderer, 'udn' | 'address'>> {
    const signal = AbortSignal.any([this.#stopping.signal, AbortSignal.timeout(DESCRIPTION_TIMEOUT_MS)]);
    const reply = await fetchRemote({ url: location.href, home: true }, {}, signal, { sameHost: true });
    return readDeviceDescription(decodeText(await readRemote(reply, MAX_DESCRIPTION_BYTES)), udn);
  }

  /** False if the device has left or been replaced meanwhile. */
  #expire(udn: string, tracked: Tracked, afterMs: number): boolean {
    if (this.#tracked.get(udn) !== tracked || this.#stopping.signal.aborted) return false;
    clearTimeout(tracked.expiry);
    tracked.expiry = setTimeout(() => this.#forget(udn), afterMs);
    return true;
  }

  #forget(udn: string): void {
    const tracked = this.#tracked.get(udn);
    clearTimeout(tracked?.expiry);
    this.#tracked.delete(udn);
    if (tracked?.renderer) this.#changed();
  }
}
