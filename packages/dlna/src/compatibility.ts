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

/** The server rules of MS-DLNHND 3.4.4, for a caller whose device description is not known. */
export function compatibilityOf(userAgent: string): number {
  let flags = flag.excludeDlna15 | flag.includeRtspForVideo;
  if (userAgent.includes('DLNADOC/1.00')) flags |= flag.excludeRtsp;
  if (/DLNADOC\/(1\.50|[2-9])/.test(userAgent)) flags &= ~flag.excludeDlna15;
  const declared = /\(MS-DeviceCaps\/(\d{1,10})\)/.exec(userAgent)?.[1];
  if (declared) flags = Number(declared) & 0xffff;

  if (flags & flag.excludeDlna) flags |= flag.excludeDlna15;
  if (flags & flag.excludeDlna15) flags |= flag.excludeRtsp | flag.doNotLimitResponseSize;
  if (flags & flag.excludeRtsp) flags &= ~flag.excludeHttp;
  if (flags & flag.excludeResourceFiltering) flags &= ~FILTERING;
  return flags;
}

/** A profile name as a device from before DLNA 1.5 knows it. */
export function compatibleProfileName(name: string, flags: number): string {
  return name === 'MP3X' && hasFlag(flags, 'excludeDlna15') ? 'MP3' : name;
}
