import { type MediaObject, stickerNames } from '@hearth/contracts';
import type { DeviceProfile } from '@hearth/dlna';
import { type DidlProperty, formatClock, MAX_UI4, parseDuration, UpnpError } from '@hearth/upnp';

/** Null removes a sticker. */
export type StickerChanges = Record<string, string | null>;

const wholeNumber = (text: string | undefined, max = Number.MAX_SAFE_INTEGER): number | undefined =>
  text !== undefined && /^\d{1,15}$/.test(text) && Number(text) <= max ? Number(text) : undefined;

/** Zero is kept as no sticker at all: not begun, or never played. */
const sticker = (value: number): string | null => (value > 0 ? String(value) : null);

const samsungUnitMs = ({ resume }: DeviceProfile): number => (resume === 'samsungMilliseconds' ? 1 : 1000);

/** The resume point and play count, in the form that the device reads. All devices share the same two stickers. */
export function resumeProperties(
  { kind, stickers }: MediaObject,
  title: string,
  profile: DeviceProfile,
): DidlProperty[] {
  const resumeMs = wholeNumber(stickers?.[stickerNames.resumeMs]);
  const playCount = wholeNumber(stickers?.[stickerNames.playCount]);
  const properties: DidlProperty[] = [];
  if (profile.resume === 'samsungSeconds' || profile.resume === 'samsungMilliseconds') {
    if (kind === 'video' || resumeMs !== undefined) {
      const bookmark = Math.floor((resumeMs ?? 0) / samsungUnitMs(profile));
      const value = `CREATIONDATE=0,FOLDER=${title.replaceAll(',', ' ')},BM=${bookmark}`;
      properties.push({ name: 'sec:dcmInfo', value, required: true });
    }
  } else if (resumeMs !== undefined) {
    const value = profile.resume === 'plainSeconds' ? Math.floor(resumeMs / 1000) : formatClock(resumeMs);
    properties.push({ name: 'upnp:lastPlaybackPosition', value });
  }
  if (playCount !== undefined) properties.push({ name: 'upnp:playbackCount', value: playCount });
  return properties;
}

/** Samsung's `X_SetBookmark`. */
export function bookmarkStickers(position: number, profile: DeviceProfile): StickerChanges {
  return { [stickerNames.resumeMs]: sticker(position * samsungUnitMs(profile)) };
}

/** Kodi sends these beside the two that are kept. Refusing them would lose the resume point too. */
const DISCARDED_TAGS = ['lastPlayerState', 'lastPlaybackTime'];

/** The stickers for an `UpdateObject`. One tag that cannot be written refuses the whole call. */
export function updatedStickers(changes: ReadonlyMap<string, string | null>): StickerChanges {
  const stickers: StickerChanges = {};
  for (const [tag, text] of changes) {
    const count = text ? wholeNumber(text, MAX_UI4) : 0;
    if (tag === 'lastPlaybackPosition') {
      const milliseconds = count === undefined ? parseDuration(text ?? '') : count * 1000;
      if (milliseconds === undefined) throw new UpnpError('badNewTagValue', `${tag} must be seconds or H:MM:SS`);
      stickers[stickerNames.resumeMs] = sticker(milliseconds);
    } else if (tag === 'playbackCount' || tag === 'playCount') {
      if (count === undefined) throw new UpnpError('badNewTagValue', `${tag} must be a whole number`);
      stickers[stickerNames.playCount] = sticker(count);
    } else if (!DISCARDED_TAGS.includes(tag)) {
      throw new UpnpError('readOnlyTag', `${tag} is read-only; only the resume point and play count can be changed`);
    }
  }
  return stickers;
}
