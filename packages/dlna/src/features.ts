/** The bits of `DLNA.ORG_FLAGS`. */
export const dlnaFlags = {
  senderPaced: 2 ** 31,
  limitedTimeSeek: 2 ** 30,
  limitedByteSeek: 2 ** 29,
  playContainer: 2 ** 28,
  startMoves: 2 ** 27,
  endGrows: 2 ** 26,
  rtspPause: 2 ** 25,
  streaming: 2 ** 24,
  interactive: 2 ** 23,
  background: 2 ** 22,
  connectionStalling: 2 ** 21,
  dlna15: 2 ** 20,
} as const;

const COMMON_FLAGS = dlnaFlags.background + dlnaFlags.connectionStalling + dlnaFlags.dlna15;
export const STREAMING_FLAGS: number = COMMON_FLAGS + dlnaFlags.streaming;
export const INTERACTIVE_FLAGS: number = COMMON_FLAGS + dlnaFlags.interactive;

/** The fourth field of a protocolInfo, which is also the `contentFeatures.dlna.org` header. */
export interface Features {
  readonly profileName?: string;
  readonly timeSeek: boolean;
  readonly byteSeek: boolean;
  readonly converted: boolean;
  readonly flags: number;
}

const RESERVED_FLAG_DIGITS = '0'.repeat(24);

export function formatFeatures({ profileName, timeSeek, byteSeek, converted, flags }: Features): string {
  const name = profileName ? `DLNA.ORG_PN=${profileName};` : '';
  const digits = flags.toString(16).toUpperCase().padStart(8, '0');
  return `${name}DLNA.ORG_OP=${+timeSeek}${+byteSeek};DLNA.ORG_CI=${+converted};DLNA.ORG_FLAGS=${digits}${RESERVED_FLAG_DIGITS}`;
}

/** Parameters may come in any order and case. Those that are missing or malformed read as unset. */
export function parseFeatures(field: string): Features {
  const parameter = (name: string, value: string): string | undefined =>
    new RegExp(`(?:^|;)\\s*DLNA\\.ORG_${name}=(${value})`, 'i').exec(field)?.[1];
  const operations = parameter('OP', '[01]{2}');
  return {
    profileName: parameter('PN', '\\w+'),
    timeSeek: operations?.[0] === '1',
    byteSeek: operations?.[1] === '1',
    converted: parameter('CI', '[01]') === '1',
    flags: Number.parseInt(parameter('FLAGS', '[0-9a-f]{8}') ?? '0', 16),
  };
}
