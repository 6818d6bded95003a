import {
  type MediaObject,
  mediaObjectSchema,
  mediaSchema,
  remoteResourceSchema,
  sortFieldSchema,
  subtitleSchema,
} from '@hearth/contracts';
import { artPath, bookletPath, jpegSizeNames, originalPath, subtitlePath, waveformPath } from '@hearth/dlna';
import { z } from 'zod';

export const apiObjectSchema = mediaObjectSchema.extend({
  media: mediaSchema.extend({ url: z.string() }).optional(),
  art: z.record(z.enum(jpegSizeNames), z.string()).optional().describe('The URL of each JPEG size'),
  waveform: z.string().optional().describe("The URL of a track's peaks, as JSON"),
  booklet: z.string().optional().describe('The URL of a PDF'),
  subtitles: z.array(subtitleSchema.extend({ url: z.string() })).optional(),
  resources: z.array(remoteResourceSchema).optional().describe('For a client that has said what it plays'),
});
export type ApiObject = z.infer<typeof apiObjectSchema>;

export const apiPageSchema = z.object({
  objects: z.array(apiObjectSchema),
  total: z.number(),
  revision: z.number().describe('Pages with the same revision are parts of the same list'),
});
export type ApiPage = z.infer<typeof apiPageSchema>;

export const capabilitiesSchema = z.object({
  searchAttrs: z.array(z.string()).describe('The UPnP properties that the server itself searches by'),
  sortAttrs: z.array(z.string()).describe('The UPnP properties that the server itself sorts by'),
  sortFields: z.array(sortFieldSchema).describe('What the sort parameter takes'),
});

export function toApiObject(
  { media, art, booklet, subtitles, ...object }: MediaObject,
  mediaOrigin: string,
): ApiObject {
  const id = object.refId ?? object.id;
  return {
    ...object,
    media: media && { ...media, url: mediaOrigin + originalPath(id, media.extension) },
    art: art && {
      tn: mediaOrigin + artPath(art, 'tn'),
      sm: mediaOrigin + artPath(art, 'sm'),
      med: mediaOrigin + artPath(art, 'med'),
      lrg: mediaOrigin + artPath(art, 'lrg'),
    },
    waveform: object.kind === 'track' ? mediaOrigin + waveformPath(id) : undefined,
    booklet: booklet && mediaOrigin + bookletPath(booklet),
    subtitles: subtitles?.map((subtitle, index) => ({
      ...subtitle,
      url: mediaOrigin + subtitlePath(id, index, subtitle.format),
    })),
  };
}
