import type { ItemKind, Media, SubtitleFormat } from '@hearth/contracts';
import { type Features, INTERACTIVE_FLAGS, STREAMING_FLAGS } from './features.ts';
import { type JpegSizeName, jpegSizes } from './jpeg-sizes.ts';
import { profileNameOf } from './profile-names.ts';
import type { DeviceProfile } from './profiles/schema.ts';

/** How one resource is described to a device. A listing and the HTTP reply must agree, so both come from here. */
export interface Format {
  readonly mime: string;
  readonly features: Features;
}

/** An item's own file. */
export function originalFormat(kind: ItemKind, media: Media, profile: DeviceProfile): Format {
  const name = profile.noProfileNameFor.some((container) => container === media.container)
    ? undefined
    : profileNameOf(media);
  const required = name && transportStreamMime(name);
  const rule = profile.mime.find(
    ({ container, kind: only = kind, videoCodec = media.video?.codec }) =>
      container === media.container && only === kind && videoCodec === media.video?.codec,
  );
  const mime = rule?.mime ?? (required || media.mime);
  return {
    mime,
    features: {
      profileName: required && required !== mime ? undefined : name,
      timeSeek: false,
      byteSeek: kind !== 'radio',
      converted: false,
      flags: kind === 'photo' ? INTERACTIVE_FLAGS : STREAMING_FLAGS,
    },
  };
}

/** A transport stream's profile name holds only together with the MIME type for its packet size. */
function transportStreamMime(profileName: string): string | undefined {
  if (!profileName.includes('_TS_')) return undefined;
  return profileName.endsWith('_ISO') ? 'video/mpeg' : 'video/vnd.dlna.mpeg-tts';
}

/** A cover, or a photo made smaller. */
export function artFormat(size: JpegSizeName): Format {
  const { profileName } = jpegSizes[size];
  return {
    mime: 'image/jpeg',
    features: { profileName, timeSeek: false, byteSeek: true, converted: true, flags: INTERACTIVE_FLAGS },
  };
}

export const BOOKLET_MIME = 'application/pdf';

export const subtitleMimes: Readonly<Record<SubtitleFormat, string>> = {
  srt: 'text/srt',
  vtt: 'text/vtt',
  ass: 'text/x-ass',
  ssa: 'text/x-ssa',
  smi: 'smi/caption',
};
