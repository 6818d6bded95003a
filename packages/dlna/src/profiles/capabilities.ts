import { containerSchema } from '@hearth/contracts';
import { z } from 'zod';
import sets from './capabilities.json' with { type: 'json' };

/** Media fits a rule when it meets every condition that the rule has. `pcm` stands for each of FFmpeg's `pcm_` codecs. */
const ruleSchema = z.strictObject({
  kind: z.enum(['track', 'video']),
  containers: z.array(z.union([containerSchema, z.enum(['lpcm', 'hls'])])).optional(),
  audio: z.array(z.string()).optional(),
  video: z.array(z.string()).optional(),
  maxSampleRate: z.number().optional(),
  maxChannels: z.number().optional(),
  /** Of the samples in a track, and of the picture in a video. */
  maxBitDepth: z.number().optional(),
  maxHeight: z.number().optional(),
});
export type PlayRule = z.infer<typeof ruleSchema>;

const capabilitiesSchema = z.strictObject({
  rules: z.array(ruleSchema),
  /** The rules say only what is safe: the device may well play more, so originals go first all the same. */
  originalFirst: z.boolean().default(false),
  /** Whether a conversion follows a playable original, in case the rules promise too much. */
  fallback: z.enum(['some', 'none']).default('some'),
});
export type Capabilities = z.infer<typeof capabilitiesSchema>;

export const capabilitySets: ReadonlyMap<string, Capabilities> = new Map(
  Object.entries(z.record(z.string(), capabilitiesSchema).parse(sets)),
);
