import { readFile } from 'node:fs/promises';
import { decodeText } from '@hearth/runtime/text';
import { z } from 'zod';
import { type PlaylistEntry, parsePlaylist } from '../../playlists/parse.ts';
import { isStreamUrl } from '../../playlists/references.ts';
import type { Backend, BackendEntry, BackendResult } from '../interface.ts';

const options = z.strictObject({
  url: z.string({ error: 'must be the URL or path of an M3U, PLS or XSPF file' }).min(1),
});

/** Stations from a playlist on the web or on disk, in containers where the list groups them. */
export function radio(legacyEncoding: string | undefined): Backend<z.output<typeof options>> {
  return {
    version: 1,
    options,
    refresh: 6 * 3600,
    async list({ options: { url }, state, download }) {
      if (!isStreamUrl(url)) return stationsOf(decodeText(await readFile(url), legacyEncoding));
      const list = await download(url, state);
      return list ? { ...stationsOf(list.text), home: list.home, state: list.version } : { unchanged: true };
    },
  };
}

function stationsOf(text: string): Extract<BackendResult, { entries: unknown }> {
  const { streams = [], others = [] } = Object.groupBy(parsePlaylist(text).entries, ({ location }) =>
    isStreamUrl(location) ? 'streams' : 'others',
  );
  // An error page in place of the list must not empty it.
  if (streams.length === 0) throw new Error('The list has no http or https stream');
  const station = ({ location: url, title, image, mime }: PlaylistEntry): BackendEntry => ({
    kind: 'radio',
    url,
    title,
    image,
    mime,
  });
  const entries = [...Map.groupBy(streams, ({ group }) => group)].flatMap(([title, members]) =>
    title ? { title, entries: members.map(station) } : members.map(station),
  );
  return { entries, problems: others.map(({ line }) => ({ line, cause: 'A station must be an http or https URL' })) };
}
