import { type Media, type Remote, subtitleFormatSchema } from '@hearth/contracts';
import { isAtHomeAddress } from '@hearth/runtime';
import { ownSubtitles } from '../folders/file-location.ts';
import type { FolderEntry, ItemEntry, ItemLocation } from '../library/entries.ts';
import { describeTrack } from '../music/describe-track.ts';
import { digestOf } from '../store/digest.ts';
import type { TagRules } from '../tagging/rules.ts';
import { stemOfTitle } from './listed-item.ts';
import { itemKey, type Merge, type MergedItem } from './merge-store.ts';
import { extensionIn } from './stated-media.ts';

/** The key of a merged server's root folder, and the owner of its problems. */
export function rootKeyOf(server: string): string {
  return `server:${digestOf(server)}`;
}

export function entryOf(merged: MergedItem, { server, name }: Merge, rules: TagRules): ItemEntry {
  const { item, home, probed } = merged;
  const { kind, tags, date } = item;
  const root = rootKeyOf(server);
  // Folders go by their titles, since a server's ids do not outlast its database.
  const folders: FolderEntry[] = [name, ...home.folders].map((title, depth) => ({
    key: depth === 0 ? root : `${root}/${digestOf(home.folders.slice(0, depth))}`,
    title,
    server: name,
  }));
  const media = probed?.media ?? item.media;
  const own = { key: itemKey(merged.id), kind, folders, media, location: locationOf(merged, media) };
  const stem = stemOfTitle(item.title) ?? item.title;
  if (kind !== 'track') return { ...own, title: stem, order: stem, tags, date };

  // Servers title an untagged file by its name, which then says what it would in a local folder.
  const isUntagged = home.onDisk && !tags.artist && !tags.album;
  const stated = { ...tags, ...(date && { date: [date] }), ...(!isUntagged && { title: [stem] }) };
  const track = describeTrack(rules.refine(stated), { root, folders: home.folders, stem });
  return { ...own, ...track, order: [track.album?.title, track.disc, track.track, stem].join(' ').trim() };
}

function locationOf({ server, item, by_content }: MergedItem, media: Media): ItemLocation {
  const { kind, url, artUrl, subtitleUrls } = item;
  // Discovery has put every URL that is not on the internet on the server's own address.
  const remote = (at: string): Remote =>
    isAtHomeAddress(at) ? { url: at, home: true, server } : { url: at, home: false };
  const version = by_content.slice(0, 8);
  const sidecars = subtitleUrls.map((at) => ({
    format: subtitleFormatSchema.catch('srt').parse(extensionIn(at)),
    remote: remote(at),
  }));
  const subtitles = kind === 'video' ? [...sidecars, ...ownSubtitles(media)] : [];
  const frame =
    kind === 'video' ? ({ origin: remote(url), embedded: false, frame: true, version } as const) : undefined;
  return {
    origin: remote(url),
    version,
    art: artUrl
      ? { origin: remote(artUrl), embedded: false, version: digestOf([version, new URL(artUrl).pathname]).slice(0, 8) }
      : frame,
    subtitles: subtitles.length > 0 ? subtitles : undefined,
  };
}
