import { compatibleMime, compatibleProfileName, hasFlag } from './compatibility.ts';
import { subtitleMimes } from './formats.ts';
import { jpegSizeNames, jpegSizes } from './jpeg-sizes.ts';
import type { DeviceProfile } from './profiles/schema.ts';
import { formatProtocolInfo } from './protocol-info.ts';

const transport = (names: string[], suffix: string): string[] => names.map((name) => `${name}_${suffix}`);
const TRANSPORT_NAMES = [
  ...['MPEG_TS_SD_EU', 'MPEG_TS_SD_NA', 'MPEG_TS_HD_NA', 'AVC_TS_HP_HD_AC3'],
  ...['SD', 'HD'].flatMap((size) => ['AC3', 'MPEG1_L3', 'AAC_MULT5'].map((sound) => `AVC_TS_MP_${size}_${sound}`)),
];

/** Every MIME type that the library's files have, with the profile names that `profileNameOf` gives to it. */
const PROFILE_NAMES: Readonly<Record<string, readonly string[]>> = {
  'image/jpeg': jpegSizeNames.map((size) => jpegSizes[size].profileName),
  'image/png': ['PNG_LRG'],
  'image/gif': ['GIF_LRG'],
  'audio/mpeg': ['MP3', 'MP3X'],
  'audio/mp4': ['AAC_ISO_320', 'AAC_ISO', 'AAC_MULT5_ISO'],
  'audio/aac': ['AAC_ADTS_320', 'AAC_ADTS', 'AAC_MULT5_ADTS'],
  'audio/x-ms-wma': ['WMABASE', 'WMAFULL', 'WMAPRO'],
  'video/mp4': ['AVC_MP4_MP_SD_AAC_MULT5', 'AVC_MP4_MP_HD_720p_AAC', 'AVC_MP4_MP_HD_1080i_AAC', 'AVC_MP4_HP_HD_AAC'],
  'video/mpeg': ['MPEG_PS_PAL', 'MPEG_PS_NTSC', ...transport(TRANSPORT_NAMES, 'ISO')],
  'video/vnd.dlna.mpeg-tts': transport(TRANSPORT_NAMES, 'T'),
  'video/x-ms-wmv': ['WMVMED_BASE', 'WMVMED_FULL', 'WMVMED_PRO', 'WMVHIGH_FULL', 'WMVHIGH_PRO'],
};

const OTHER_MIMES = [
  ...['flac', 'ogg', 'wav', 'aiff', 'x-dsf', 'x-dff', 'x-ape', 'x-wavpack', 'x-musepack', 'x-matroska', 'webm'].map(
    (subtype) => `audio/${subtype}`,
  ),
  ...['x-matroska', 'webm', 'x-msvideo', 'quicktime', 'mp2t', 'x-flv', 'x-ms-asf', 'ogg', '3gpp', '3gpp2'].map(
    (subtype) => `video/${subtype}`,
  ),
  ...['image/webp', 'image/heic', 'image/heif'],
  ...Object.values(subtitleMimes),
];

const LPCM_MIMES = [44_100, 48_000].flatMap((rate) =>
  [2, 1].map((channels) => `audio/L16;rate=${rate};channels=${channels}`),
);
const RTSP_MIMES = [
  'audio/mpeg',
  'audio/mp4',
  'audio/aac',
  'audio/x-ms-wma',
  'video/mpeg',
  'video/mp4',
  'video/x-ms-wmv',
];

/** The protocolInfo values that a server offers to a device, those with a profile name first. */
export function sourceProtocols(profile: DeviceProfile, flags: number): string[] {
  const lpcm = LPCM_MIMES.map((mime) => compatibleMime(mime, flags));
  const namesByMime = { ...PROFILE_NAMES, ...Object.fromEntries(lpcm.map((mime) => [mime, ['LPCM']])) };
  const http = [...Object.keys(namesByMime), ...OTHER_MIMES, ...profile.mime.map(({ mime }) => mime)];
  const offered = [
    ...(hasFlag(flags, 'excludeHttp') ? [] : http.map((mime) => ({ protocol: 'http-get', network: '*', mime }))),
    ...(hasFlag(flags, 'excludeRtsp')
      ? []
      : [...RTSP_MIMES, ...lpcm].map((mime) => ({ protocol: 'rtsp-rtp-udp', network: '*', mime }))),
  ];
  const named = offered.flatMap((info) =>
    (namesByMime[info.mime] ?? []).map((name) => ({
      ...info,
      features: `DLNA.ORG_PN=${compatibleProfileName(name, flags)}`,
    })),
  );
  const plain = offered.map((info) => ({ ...info, features: '*' }));
  return [...new Set([...(hasFlag(flags, 'excludeDlna') ? [] : named), ...plain].map(formatProtocolInfo))];
}
