import type { Container, Media } from '@hearth/contracts';
import { mediaOf } from '../folders/file-location.ts';
import { quantity } from '../reading/audio/track.ts';
import { labelFor } from '../reading/formats.ts';
import { probedSound, videoFacts } from '../reading/probe/probed-facts.ts';
import { DEMUXERS, reportSchema } from '../reading/probe/report.ts';
import type { ListedItem } from './listed-item.ts';

/** One demuxer reads both, so only the server can say which it is. */
const READ_AS: Partial<Record<Container, Container>> = { mov: 'mp4', webm: 'matroska', m2ts: 'mpegts' };

/** An item's media by ffprobe's report. Nothing if that has no stream of the item's kind. */
export function probedMedia({ kind, media: stated }: ListedItem, json: string): Media | undefined {
  const report = reportSchema.parse(JSON.parse(json));
  const { size, extension } = stated;
  const demuxed = DEMUXERS.get(report.format.format_name.split(',')[0] ?? '');
  if (!demuxed) return undefined;
  const container = stated.container && READ_AS[stated.container] === demuxed ? stated.container : demuxed;
  const source = { extension, container, file: { size, head: Buffer.alloc(0) } };
  if (kind === 'video') {
    const facts = videoFacts(source, report);
    const durationMs = facts?.media.durationMs ?? stated.durationMs;
    return facts && { ...mediaOf(facts), ...labelFor(kind, container, extension), durationMs };
  }
  const sound = probedSound(source, report);
  const durationMs = quantity((sound?.seconds ?? 0) * 1000) ?? stated.durationMs;
  return sound && { ...stated, ...labelFor('track', container, extension), durationMs, audio: sound.audio };
}
