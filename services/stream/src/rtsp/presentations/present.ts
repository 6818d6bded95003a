import type { Location } from '@hearth/contracts';
import { outputOf, type RtspPayload } from '@hearth/dlna';
import { RtspError } from '@hearth/rtsp';
import type { Converter } from '../../conversions/converter.ts';
import { asfFile } from './asf-file.ts';
import { converted } from './converted.ts';
import { mp3File } from './mp3-file.ts';
import type { Presentation, Source } from './presentation.ts';
import { wavFile } from './wav-file.ts';

/** Packets leave when they are due, so a client has only the network's jitter to make up for. */
const USUAL_BUFFER_MS = 500;

export async function present(
  converter: Converter,
  id: string,
  location: Location,
  payload: RtspPayload,
): Promise<Presentation> {
  const { kind, title, media, chapters } = location;
  const needsPicture = payload === 'h264' || payload === 'ts';
  const isSilent = media.video && !media.audio;
  const fits = kind === 'video' ? needsPicture || payload === 'asf' || !isSilent : kind !== 'photo' && !needsPicture;
  const direct = fits ? await directSource(location, payload) : undefined;
  const source = direct ?? (fits && payload !== 'asf' ? converted(converter, id, location, payload) : undefined);
  if (!source) throw new RtspError(415, `${title} cannot be sent as ${payload}`);
  const { tracks, peak, average, details, open } = source;
  const timing = { durationMs: media.durationMs, isLive: kind === 'radio', bufferMs: USUAL_BUFFER_MS };
  return {
    description: { title, markers: chapters, ...timing, ...details, tracks, peak, average },
    size: direct && media.size,
    open,
  };
}

/** For a whole local file that already has the payload in it. */
async function directSource({ origin, media }: Location, payload: RtspPayload): Promise<Source | undefined> {
  if (!('path' in origin) || media.span) return undefined;
  if (payload === 'asf' && media.container === 'asf') return asfFile(origin.path, media);
  if (payload === 'mp3' && media.container === 'mp3' && media.audio?.codec === 'mp3')
    return mp3File(origin.path, media);
  const wanted = payload === 'l16' && outputOf({ format: 'pcm', audio: 'pcm' }, media).audio;
  return wanted && media.container === 'wav' ? wavFile(origin.path, wanted) : undefined;
}
