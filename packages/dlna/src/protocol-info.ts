export const MAX_PROTOCOL_INFO_LENGTH = 1024;

export interface ProtocolInfo {
  readonly protocol: string;
  readonly network: string;
  readonly mime: string;
  /** `*`, or what `formatFeatures` writes. */
  readonly features: string;
}

export function formatProtocolInfo({ protocol, network, mime, features }: ProtocolInfo): string {
  return `${protocol}:${network}:${mime}:${features}`;
}

export function httpProtocolInfo(mime: string, features: string): string {
  return formatProtocolInfo({ protocol: 'http-get', network: '*', mime, features });
}

export function parseProtocolInfo(text: string): ProtocolInfo | undefined {
  if (text.length > MAX_PROTOCOL_INFO_LENGTH) return undefined;
  const [protocol, network, mime, ...rest] = text.trim().split(':');
  if (!protocol || !network || !mime || rest.length === 0) return undefined;
  return { protocol, network, mime, features: rest.join(':') || '*' };
}
