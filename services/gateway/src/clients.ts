import {
  compatibilityOf,
  type DeviceProfile,
  genericProfile,
  isAnonymous,
  matchProfile,
  mediaOrigin,
} from '@hearth/dlna';
import { annotateSpan, callerAddress, parseTagCustom, reachableHost, type TagDisplay } from '@hearth/runtime';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { GatewaySettings } from './settings.ts';

/** Who is asking, as far as it shapes the reply. */
export interface Client {
  readonly profile: DeviceProfile;
  /** Microsoft's compatibility flags. */
  readonly flags: number;
  readonly mediaOrigin: string;
  readonly tagDisplay: TagDisplay;
}

const MAX_REMEMBERED_ADDRESSES = 1024;
/** Long enough for an evening's playing from one listing; a DHCP lease may pass to another device after that. */
const REMEMBER_MS = 12 * 60 * 60 * 1000;

export class Clients {
  readonly #profiles = new LRUCache<string, DeviceProfile>({ max: MAX_REMEMBERED_ADDRESSES, ttl: REMEMBER_MS });
  readonly #settings: GatewaySettings;
  readonly #tagDisplay: TagDisplay;

  constructor(settings: GatewaySettings) {
    this.#settings = settings;
    this.#tagDisplay = parseTagCustom(settings.tagCustom ?? '');
  }

  /** A program that gives a name of its own does not inherit the quirks of another one on the same machine. */
  identify(request: FastifyRequest): Client {
    const { headers } = request;
    const address = callerAddress(request);
    const known = matchProfile(headers) ?? (isAnonymous(headers) ? this.#profiles.get(address) : undefined);
    if (known) this.#profiles.set(address, known);
    const profile = known ?? genericProfile;
    annotateSpan({ 'hearth.client.profile': profile.id });
    return {
      profile,
      flags: compatibilityOf(headers['user-agent'] ?? ''),
      mediaOrigin: mediaOriginFor(request, this.#settings),
      tagDisplay: this.#tagDisplay,
    };
  }

  profileAt(address: string): string | undefined {
    return this.#profiles.get(address)?.id;
  }
}

export function mediaOriginFor(request: FastifyRequest, settings: GatewaySettings): string {
  return mediaOrigin(reachableHost(request, settings), settings.port);
}
