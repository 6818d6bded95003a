import type { Container } from '@hearth/contracts';
import { z } from 'zod';

/** The demuxers that ffprobe may use, each with the container that it reads. */
export const DEMUXERS: ReadonlyMap<string, Container> = new Map([
  ['mp3', 'mp3'],
  ['aac', 'adts'],
  ['flac', 'flac'],
  ['ogg', 'ogg'],
  ['wav', 'wav'],
  ['aiff', 'aiff'],
  ['dsf', 'dsf'],
  ['iff', 'dff'],
  ['ape', 'ape'],
  ['wv', 'wavpack'],
  ['mpc', 'musepack'],
  ['mpc8', 'musepack'],
  ['mov', 'mp4'],
  ['asf', 'asf'],
  ['matroska', 'matroska'],
  ['avi', 'avi'],
  ['mpegts', 'mpegts'],
  ['mpeg', 'mpeg'],
  ['mpegvideo', 'mpeg'],
  ['flv', 'flv'],
]);

/** ffprobe prints some numbers as strings, and "N/A" for what it does not know. */
const number = z.coerce.number().optional().catch(undefined);
const text = z.string().optional();
const tags = z
  .record(z.string(), z.string())
  .default({})
  .transform((found) => new Map(Object.entries(found).map(([name, value]) => [name.toLowerCase(), value])));

const streamSchema = z.object({
  index: z.number(),
  codec_type: text,
  codec_name: text,
  profile: text,
  level: number,
  width: number,
  height: number,
  pix_fmt: text,
  avg_frame_rate: text,
  r_frame_rate: text,
  nb_frames: number,
  sample_rate: number,
  channels: number,
  bits_per_sample: number,
  bits_per_raw_sample: number,
  bit_rate: number,
  duration: number,
  disposition: z.record(z.string(), z.number()).default({}),
  side_data_list: z.array(z.object({ rotation: number })).default([]),
  tags,
});
export type Stream = z.infer<typeof streamSchema>;

export const reportSchema = z.object({
  format: z.object({ format_name: z.string(), duration: number, bit_rate: number, probe_score: number, tags }),
  streams: z.array(streamSchema).default([]),
  chapters: z.array(z.object({ start_time: number, tags })).default([]),
});
export type Report = z.infer<typeof reportSchema>;
