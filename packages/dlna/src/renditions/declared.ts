import type { Capabilities, PlayRule } from '../profiles/capabilities.ts';
import { parseProtocolInfo } from '../protocol-info.ts';

export const MAX_DECLARED_LENGTH = 256 * 1024;

type Declared = Pick<PlayRule, 'containers' | 'audio' | 'video' | 'maxHeight'>;

/** A MIME type names a container. The codecs are those that a device which names it can be trusted to have. */
const FILM = { video: ['h264', 'mpeg2video', 'mpeg4'], audio: ['aac', 'ac3', 'mp3', 'mp2'] };
const BY_TYPE: readonly (readonly [RegExp, PlayRule['kind'], Declared])[] = [
  [/^audio\/l16$/, 'track', { containers: ['lpcm'] }],
  [/^audio\/(x-)?(mpeg3?|mp3)$/, 'track', { containers: ['mp3'] }],
  [/^audio\/(x-|vnd\.)?wave?$/, 'track', { containers: ['wav'], audio: ['pcm'] }],
  [/^audio\/(x-)?flac$/, 'track', { containers: ['flac'] }],
  [/^audio\/(x-)?(aacp?|vnd\.dlna\.adts)$/, 'track', { containers: ['adts'] }],
  [/^audio\/(x-)?(mp4|m4a)$/, 'track', { containers: ['mp4'], audio: ['aac'] }],
  [/^audio\/(x-)?alac$/, 'track', { containers: ['mp4'], audio: ['alac'] }],
  [/^(audio|application)\/(x-)?(ogg|vorbis)/, 'track', { containers: ['ogg'], audio: ['vorbis'] }],
  [/^audio\/(x-)?opus/, 'track', { containers: ['ogg'], audio: ['opus'] }],
  [/^audio\/(x-)?aiff$/, 'track', { containers: ['aiff'] }],
  [/^audio\/(x-ms-)?wma$/, 'track', { containers: ['asf'], audio: ['wmav1', 'wmav2'] }],
  [/^audio\/(x-)?ds[fd]$/, 'track', { containers: ['dsf'] }],
  [/^audio\/(x-)?(dff|dsd)$/, 'track', { containers: ['dff'] }],
  [/^audio\/(x-)?(ape|monkeys-audio)$/, 'track', { containers: ['ape'] }],
  [/^audio\/(x-)?(wavpack|wv)$/, 'track', { containers: ['wavpack'] }],
  [/^audio\/(x-)?(musepack|mpc)$/, 'track', { containers: ['musepack'] }],
  [/^video\/(mp4|x-m4v)$/, 'video', { ...FILM, containers: ['mp4'] }],
  [/^video\/quicktime$/, 'video', { ...FILM, containers: ['mov'] }],
  [/^video\/x-(matroska|mkv)$/, 'video', { ...FILM, containers: ['matroska'] }],
  [/^video\/(x-)?(avi|msvideo|divx)$/, 'video', { ...FILM, containers: ['avi'] }],
  [/^video\/mpeg$/, 'video', { ...FILM, containers: ['mpeg', 'mpegts'] }],
  [/^video\/(mp2t|mpegts|vnd\.dlna\.mpeg-tts)$/, 'video', { ...FILM, containers: ['mpegts', 'm2ts'] }],
  [/^video\/(x-)?webm$/, 'video', { containers: ['webm'] }],
  [/^video\/x-ms-(wmv|asf)$/, 'video', { containers: ['asf'] }],
  [/^\w+\/(x-|vnd\.apple\.)?mpegurl$/, 'video', { containers: ['hls'], video: ['h264'], audio: ['aac'] }],
  [/^(\*|\*\/\*|audio\/\*)$/, 'track', {}],
  [/^(\*|\*\/\*|video\/\*)$/, 'video', {}],
];

/** What a device plays, by the comma-separated protocolInfo list that it declares, such as a renderer's Sink. */
export function declaredCapabilities(list: string): Capabilities {
  const rules = list
    .slice(0, MAX_DECLARED_LENGTH)
    .split(/(?<!\\),/)
    .flatMap((entry) => {
      const info = parseProtocolInfo(entry);
      if (!info || !['http-get', '*'].includes(info.protocol)) return [];
      const [type = '', ...parameters] = info.mime.toLowerCase().split(/\s*;\s*/);
      const limit = (name: string): number | undefined =>
        Number(parameters.find((parameter) => parameter.startsWith(`${name}=`))?.slice(name.length + 1)) || undefined;
      return BY_TYPE.filter(([pattern]) => pattern.test(type)).map(([, kind, declared]) => ({
        kind,
        ...declared,
        ...(kind === 'video'
          ? declared.video && { maxBitDepth: 8 }
          : { maxSampleRate: limit('rate'), maxChannels: limit('channels') }),
      }));
    });
  return {
    rules: [...new Map(rules.map((rule) => [JSON.stringify(rule), rule])).values()],
    originalFirst: false,
    fallback: 'none',
  };
}
