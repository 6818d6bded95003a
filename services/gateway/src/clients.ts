import type { Peer } from '@hearth/contracts';
import {
  compatibilityOf,
  type DescribedCaller,
  type DeviceProfile,
  genericProfile,
  isAnonymous,
  matchProfile,
  mediaOrigin,
  type RequestHeaders,
  rtspOrigin,
  viewerOf,
} from '@hearth/dlna';
import type { Audience } from '@hearth/dlna/didl';
import { annotateSpan, callerAddress, parseTagCustom, reachableHost, type TagDisplay } from '@hearth/runtime';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { ProfileOverrides } from './diagnostics/overrides.ts';
import { relayFor } from './relay/links.ts';
import { allowsUpnpWrites, type GatewaySettings } from './settings.ts';

/** Who is asking, as far as it shapes the reply. */
export interface Client extends Audience {
  readonly address: string;
  /** Whether it may change the writable folders. */
  readonly mayWrite: boolean;
}

/** What a request's head says of its sender. */
export interface Caller {
  readonly address: string;
  readonly headers: FastifyRequest['headers'];
  readonly origins: Audience['origins'];
  /** The profile that the headers match. */
  readonly matched: DeviceProfile | undefined;
}

const MAX_REMEMBERED_ADDRESSES = 1024;
/** Long enough for an evening's playing from one listing; a DHCP lease may pass to another device after that. */
const REMEMBER_MS = 12 * 60 * 60 * 1000;

export class Clients {
  readonly #profiles = new LRUCache<string, DeviceProfile>({ max: MAX_REMEMBERED_ADDRESSES, ttl: REMEMBER_MS });
  readonly #settings: GatewaySettings;
  readonly #overrides: ProfileOverrides;
  readonly #tagDisplay: TagDisplay;
  #renderers = new Map<string, DescribedCaller>();

  constructor(settings: GatewaySettings, overrides: ProfileOverrides) {
    this.#overrides = overrides;
    this.#settings = settings;
    this.#tagDisplay = parseTagCustom(settings.tagCustom ?? '');
  }

  callerOf(request: FastifyRequest): Caller {
    const { headers } = request;
    const origins = originsFor(request, this.#settings);
    return { address: callerAddress(request), headers, origins, matched: matchProfile(headers) };
  }

  identify({ address, headers, origins, matched }: Caller): Client {
    const known = matched ?? this.recall(address, headers);
    if (known) this.#profiles.set(address, known);
    const profile = this.#overrides.at(address) ?? known ?? genericProfile;
    annotateSpan({ 'hearth.client.profile': profile.id });
    return this.clientOf(address, profile, headers['user-agent'], origins);
  }

  /** A program that gives a name of its own does not inherit the quirks of another one on the same machine. */
  recall(address: string, headers: RequestHeaders): DeviceProfile | undefined {
    const remembered = this.#profiles.get(address);
    return remembered && isAnonymous(headers) ? remembered : undefined;
  }

  clientOf(
    address: string,
    profile: DeviceProfile,
    userAgent: string | undefined,
    origins: Audience['origins'],
  ): Client {
    const flags = compatibilityOf(userAgent ?? '', this.#renderers.get(address));
    const viewer = viewerOf(profile, flags, this.#settings);
    const mayWrite = allowsUpnpWrites(this.#settings);
    return {
      address,
      mayWrite,
      profile,
      flags,
      mediaOrigin: origins['http-get'],
      origins,
      viewer,
      tagDisplay: this.#tagDisplay,
    };
  }

  /** Of several at one address, one that declares flags speaks for it. */
  setPeers(peers: readonly Peer[]): void {
    const declares = ({ deviceCaps }: Peer): number => Number(deviceCaps !== undefined);
    this.#renderers = new Map(
      peers
        .filter(({ type, asleep }) => type === 'renderer' && !asleep)
        .sort((a, b) => declares(a) - declares(b))
        .flatMap(({ addresses, manufacturer = '', modelName: model = '', deviceCaps }) =>
          addresses.map((address) => [address, { manufacturer, model, deviceCaps }] as const),
        ),
    );
  }

  profileAt(address: string): string | undefined {
    return this.#profiles.get(address)?.id;
  }
}

export function originsFor(request: FastifyRequest, settings: GatewaySettings): Audience['origins'] {
  const host = reachableHost(request, settings);
  return {
    'http-get': relayFor(request) ?? mediaOrigin(host, settings.port),
    'rtsp-rtp-udp': rtspOrigin(host, settings.rtspPort),
  };
}

export function mediaOriginFor(request: FastifyRequest, settings: GatewaySettings): string {
  return relayFor(request) ?? mediaOrigin(reachableHost(request, settings), settings.port);
}
