import { z } from 'zod';
import type { Backend } from '../interface.ts';
import { readFeed } from './read-feed.ts';

const options = z.strictObject({
  url: z.url({ protocol: /^https?$/, error: 'must be the http or https URL of an RSS or Atom feed' }),
  limit: z.coerce.number().int().min(1).optional(),
});

/** Podcasts, videos and pictures from an RSS or Atom feed. */
export const feed: Backend<z.output<typeof options>> = {
  version: 1,
  options,
  refresh: 3600,
  async list({ options: { url, limit }, state, download }) {
    const document = await download(url, state);
    if (!document) return { unchanged: true };
    const { items, image } = readFeed(document.text, document.url);
    return { entries: items.slice(0, limit), icon: image, home: document.home, state: document.version };
  },
};
