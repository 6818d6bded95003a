import { z } from 'zod';

/** `pcm` is raw big-endian samples, and `pcm-le` the little-endian ones that follow a WAV header. */
export const outputContainerSchema = z.enum(['pcm', 'pcm-le', 'mp3', 'adts', 'flac', 'ogg', 'mpegts', 'flv']);
export type OutputContainer = z.infer<typeof outputContainerSchema>;

export const audioOutputSchema = z.object({
  codec: z.enum(['copy', 'pcm', 'mp3', 'aac', 'ac3', 'flac', 'opus']),
  /** FFmpeg's index of the source stream; without it, the first audio stream. */
  stream: z.int().min(0).optional(),
  sampleRate: z.int().min(1),
  channels: z.int().min(1).max(8),
  /** For PCM and FLAC. */
  bitDepth: z.literal([16, 24]).optional(),
  /** Bits a second, for the lossy codecs. */
  bitrate: z.int().min(1).optional(),
  gainDb: z.number().optional(),
});
export type AudioOutput = z.infer<typeof audioOutputSchema>;

export const videoOutputSchema = z.object({
  codec: z.enum(['copy', 'h264']),
  /** The box that the picture is shrunk to fit. */
  maxWidth: z.int().min(2),
  maxHeight: z.int().min(2),
  /** A subtitle to draw into the picture: a stream of the file, or a position in the item's `subtitles`. */
  burn: z.union([z.object({ stream: z.int().min(0) }), z.object({ sidecar: z.int().min(0) })]).optional(),
});
export type VideoOutput = z.infer<typeof videoOutputSchema>;

/** What to make of an item, with nothing left to decide. */
export const outputSchema = z.object({
  container: outputContainerSchema,
  audio: audioOutputSchema.optional(),
  video: videoOutputSchema.optional(),
  /** For MPEG-TS: its timestamps are the item's own, with no lead for a decoder's buffer. RTSP players seek by them. */
  noLead: z.literal(true).optional(),
});
export type Output = z.infer<typeof outputSchema>;
