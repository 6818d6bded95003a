/** Microsoft's device compatibility flags (MS-UPMC 2.2). */
export const compatibilityFlags = {
  excludeHttp: 0x1,
  excludeRtsp: 0x2,
  excludeDlna: 0x4,
  excludeDlna15: 0x8,
  excludePcmParameters: 0x10,
  excludeWmdrm: 0x20,
  includeRtspForVideo: 0x40,
  excludeWmaLosslessOriginal: 0x80,
  excludeSearch: 0x100,
  doNotLimitResponseSize: 0x400,
  excludeVideoTranscoding: 0x800,
  playlistFakeChildCount: 0x1000,
  excludeNonPcmAudioTranscoding: 0x2000,
  excludeTranscodingToMpeg2: 0x4000,
  excludeResourceFiltering: 0x8000,
} as const;
export type CompatibilityFlag = keyof typeof compatibilityFlags;

/** The size that a whole SOAP reply stays within, unless the client has `doNotLimitResponseSize`. */
export const LIMITED_REPLY_BYTES = 204_800;

const flag = compatibilityFlags;
const FILTERING =
  flag.excludeWmaLosslessOriginal |
  flag.excludeVideoTranscoding |
  flag.excludeNonPcmAudioTranscoding |
  flag.excludeTranscodingToMpeg2;

export function hasFlag(flags: number, name: CompatibilityFlag): boolean {
  return (flags & flag[name]) !== 0;
}

/** What the description of a renderer at the caller's address says. */
export interface DescribedCaller {
  readonly manufacturer: string;
  readonly model: string;
  readonly deviceCaps?: number;
}

/** The server rules of MS-DLNHND 3.4.4. */
export function compatibilityOf(userAgent: string, described?: DescribedCaller): number {
  const isMediaPlayer =
    /^Microsoft( Corporation)?$/.test(described?.manufacturer ?? '') && described?.model === 'Windows Media Player';
  let flags = flag.excludeDlna15 | (!described || isMediaPlayer ? flag.includeRtspForVideo : 0);
  if (userAgent.includes('DLNADOC/1.00')) flags |= flag.excludeRtsp;
  if (/DLNADOC\/(1\.50|[2-9])/.test(userAgent)) flags &= ~flag.excludeDlna15;
  const declared = /\(MS-DeviceCaps\/(\d{1,10})\)/.exec(userAgent)?.[1] ?? described?.deviceCaps;
  if (declared !== undefined) flags = Number(declared) & 0xffff;

  if (flags & flag.excludeDlna) flags |= flag.excludeDlna15;
  if (flags & flag.excludeDlna15) flags |= flag.excludeRtsp | flag.doNotLimitResponseSize;
  if (flags & flag.excludeRtsp) flags &= ~flag.excludeHttp;
  if (flags & flag.excludeResourceFiltering) flags &= ~FILTERING;
  return flags;
}

export function compatibleMime(mime: string, flags: number): string {
  return hasFlag(flags, 'excludePcmParameters') && mime.startsWith('audio/L16;') ? 'audio/L16' : mime;
}

/** A profile name as a device from before DLNA 1.5 knows it. */
export function compatibleProfileName(name: string, flags: number): string {
  return name === 'MP3X' && hasFlag(flags, 'excludeDlna15') ? 'MP3' : name;
}
