export interface RtpInfo {
  readonly url: string;
  /** Of the next packet. */
  readonly sequence: number;
  /** At the start of the reply's range. */
  readonly timestamp: number;
}

export function formatRtpInfo(tracks: readonly RtpInfo[]): string {
  return tracks.map(({ url, sequence, timestamp }) => `url=${url};seq=${sequence};rtptime=${timestamp}`).join(',');
}

export function formatSession(id: string, timeoutMs: number): string {
  return `${id};timeout=${Math.ceil(timeoutMs / 1000)}`;
}

/** Some clients send the timeout back with it. */
export function parseSessionId(value: string): string {
  return value.replace(/;.*/s, '').trim();
}

/** The items of `Supported`, `Require` or `Accept`, in lower case and without their parameters. */
export function parseList(value = ''): string[] {
  return value.split(',').flatMap((item) => item.replace(/;.*/s, '').trim().toLowerCase() || []);
}

const MAX_CONTENT_SIZE = 4_294_967_265;

/** Microsoft's form, which states the size of the content. */
export function formatCacheControl(size: number | undefined): string | undefined {
  if (size === undefined || size > MAX_CONTENT_SIZE) return undefined;
  return `must-revalidate,proxy-revalidate,x-wms-content-size=${size}`;
}
