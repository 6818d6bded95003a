import type { Container } from '@hearth/contracts';
import { quantity, type Sound, type Source } from '../audio/track.ts';
import type { MediaFacts } from '../facts.ts';
import { labelFor } from '../formats.ts';
import { locationOf } from '../location.ts';
import { hasM2tsPackets } from '../signature.ts';
import type { TagBlock } from '../tags/block.ts';
import { mergeBlocks } from '../tags/merge.ts';
import { isTechnicalTag } from '../tags/native-tags.ts';
import { cleanLine } from '../tags/text.ts';
import { DEMUXERS, type Report } from './report.ts';
import { audioOf, embeddedOf, isStill, preferred, rotationOf, streamsOf, videoOf } from './streams.ts';

/** Below this ffprobe is guessing, and it takes some noise for MP3. */
const MIN_PROBE_SCORE = 5;
/** Cameras whose clock was never set count from 1904 or 1970. */
const EARLIEST_RECORDING = Date.UTC(1971, 0);
const MINUTE_MS = 60_000;

type Probed = Pick<Source, 'extension' | 'container'> & { file: { size?: number; head: Buffer } };

/** Nothing for a file with no moving picture. */
export function videoFacts(source: Probed, report: Report): MediaFacts | undefined {
  const container = containerIn(source, report);
  const picture = preferred(streamsOf(report, 'video').filter((stream) => !isStill(stream) && stream.width));
  if (!container || !picture) return undefined;
  const sounds = streamsOf(report, 'audio');
  const sound = preferred(sounds);
  const rotation = rotationOf(picture);
  const sides = [quantity(picture.width), quantity(picture.height)];
  const [width, height] = rotation % 180 === 90 ? sides.reverse() : sides;
  return {
    kind: 'video',
    media: {
      ...labelFor('video', container, source.extension),
      size: source.file.size,
      durationMs: quantity((report.format.duration ?? picture.duration ?? 0) * 1000),
      bitrate: quantity(report.format.bit_rate),
      width,
      height,
      audio: sound && audioOf(sound),
      video: videoOf(picture),
    },
    ...mergeBlocks([probedBlock(report)]),
    ...recordingFacts(report.format.tags),
    rotation: rotation || undefined,
    audioStreams: sounds.map((stream) => ({ ...audioOf(stream), ...embeddedOf(stream) })),
    subtitleStreams: streamsOf(report, 'subtitle').map((stream) => ({
      ...embeddedOf(stream),
      forced: stream.disposition.forced === 1,
    })),
  };
}

export function probedSound(source: Probed, report: Report): Sound | undefined {
  const container = containerIn(source, report);
  const stream = preferred(streamsOf(report, 'audio').filter(({ sample_rate, channels }) => sample_rate && channels));
  if (!container || !stream) return undefined;
  return { container, audio: audioOf(stream), seconds: report.format.duration ?? stream.duration };
}

export function probedBlock(report: Report): TagBlock {
  // Ogg keeps a file's tags in its streams.
  const holders = report.format.format_name === 'ogg' ? report.streams.filter((stream) => !isStill(stream)) : [];
  return {
    entries: [report.format, ...holders].flatMap(({ tags }) => [...tags]).filter(([name]) => !isTechnicalTag(name)),
    hasPicture: streamsOf(report, 'video').some((stream) => stream.disposition.attached_pic),
    chapters: report.chapters.map(({ start_time = 0, tags }) => ({
      startMs: start_time * 1000,
      title: tags.get('title'),
    })),
  };
}

function containerIn({ container, file }: Probed, { format }: Report): Container | undefined {
  const demuxed = DEMUXERS.get(format.format_name.split(',')[0] ?? '');
  if (demuxed === 'mpegts') return hasM2tsPackets(file.head) ? 'm2ts' : 'mpegts';
  return container ?? ((format.probe_score ?? 0) >= MIN_PROBE_SCORE ? demuxed : undefined);
}

function recordingFacts(tags: ReadonlyMap<string, string>): Pick<MediaFacts, 'takenAt' | 'camera' | 'location'> {
  const tag = (name: string): string | undefined =>
    cleanLine(tags.get(`com.apple.quicktime.${name}`) ?? tags.get(name) ?? '') || undefined;
  const [make, model] = [tag('make'), tag('model')];
  const place = /^([+-][\d.]+)([+-][\d.]+)/.exec(tag('location.iso6709') ?? tag('location') ?? '');
  return {
    takenAt: [tag('creationdate'), tag('creation_time')].map(localTimeOf).find(Boolean),
    camera: make || model ? { make, model } : undefined,
    location: place ? locationOf(Number(place[1]), Number(place[2])) : undefined,
  };
}

/** The time where it was filmed if the file says; a time in UTC is taken to this machine's zone. */
function localTimeOf(text: string | undefined): string | undefined {
  const [, day, time, utc] = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.\d+)?(Z)?/.exec(text ?? '') ?? [];
  const stated = new Date(`${day}T${time}Z`);
  if (!(stated.getTime() >= EARLIEST_RECORDING) || stated.getUTCFullYear() >= 9999) return undefined;
  return new Date(stated.getTime() - (utc ? stated.getTimezoneOffset() * MINUTE_MS : 0)).toISOString().slice(0, 19);
}
