export const MAX_TRANSPORTS = 16;

/** For RTP, then for RTCP. */
export type Pair = readonly [number, number];

interface Common {
  /** With `AVPF` the client may ask for lost packets. */
  readonly profile: 'AVP' | 'AVPF';
  readonly destination?: string;
  readonly source?: string;
  readonly ssrc?: number;
  /** The SSRC of retransmitted packets. */
  readonly retransmissionSsrc?: number;
}

export type Transport = Common &
  (
    | { readonly protocol: 'udp'; readonly clientPorts: Pair; readonly serverPorts?: Pair }
    | { readonly protocol: 'tcp'; readonly channels?: Pair }
  );

/** The well-formed offers of unicast RTP playback, in the client's order of preference. */
export function parseTransports(value: string): Transport[] {
  return value.split(',', MAX_TRANSPORTS).flatMap((offer) => parseOffer(offer) ?? []);
}

export function formatTransport(transport: Transport): string {
  const hex = (ssrc?: number): string | undefined => ssrc?.toString(16).toUpperCase().padStart(8, '0');
  const parameters = {
    destination: transport.destination,
    source: transport.source,
    ...(transport.protocol === 'tcp'
      ? { interleaved: transport.channels?.join('-') }
      : { client_port: transport.clientPorts.join('-'), server_port: transport.serverPorts?.join('-') }),
    ssrc: hex(transport.ssrc),
    'rtcp-fb-ssrc': hex(transport.retransmissionSsrc),
  };
  return [
    `RTP/${transport.profile}${transport.protocol === 'tcp' ? '/TCP' : ''};unicast`,
    ...Object.entries(parameters).flatMap(([name, value]) => (value ? `${name}=${value}` : [])),
  ].join(';');
}

function parseOffer(offer: string): Transport | undefined {
  const [name = '', ...words] = offer.split(';').map((word) => word.trim());
  const [, feedback, lower] = /^RTP\/AVP(F?)(?:\/(UDP|TCP))?$/.exec(name.toUpperCase()) ?? [];
  const parameters = new Map(
    words.map((word) => {
      const [key = '', value = ''] = word.split('=', 2);
      return [key.toLowerCase(), value.replaceAll('"', '')];
    }),
  );
  const isPlayback = (parameters.get('mode') ?? 'play').toLowerCase() === 'play';
  if (feedback === undefined || parameters.has('multicast') || !isPlayback) return undefined;
  const common: Common = {
    profile: feedback ? 'AVPF' : 'AVP',
    destination: parameters.get('destination') || undefined,
    source: parameters.get('source') || undefined,
    ssrc: parseSsrc(parameters.get('ssrc')),
    retransmissionSsrc: parseSsrc(parameters.get('rtcp-fb-ssrc')),
  };
  if (lower === 'TCP') {
    const channels = parsePair(parameters.get('interleaved'), 0, 255);
    return channels || !parameters.has('interleaved') ? { ...common, protocol: 'tcp', channels } : undefined;
  }
  const clientPorts = parsePair(parameters.get('client_port'), 1, 65_535);
  const serverPorts = parsePair(parameters.get('server_port'), 1, 65_535);
  return clientPorts && { ...common, protocol: 'udp', clientPorts, serverPorts };
}

function parsePair(text: string | undefined, min: number, max: number): Pair | undefined {
  const [, first, second] = /^(\d{1,5})(?:-(\d{1,5}))?$/.exec(text ?? '') ?? [];
  const pair = [Number(first), second ? Number(second) : Number(first) + 1] as const;
  return pair.every((each) => each >= min && each <= max) ? pair : undefined;
}

function parseSsrc(text = ''): number | undefined {
  return /^[\da-f]{1,8}$/i.test(text) ? Number.parseInt(text, 16) : undefined;
}
