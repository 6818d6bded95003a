import { type Media, type Subtitle, textSubtitleCodecs } from '@hearth/contracts';
import type { ItemLocation } from '../library/entries.ts';
import type { MediaFacts } from '../reading/facts.ts';
import { digestOf } from '../store/digest.ts';
import { clip } from '../text/clean.ts';
import { base64Of } from './byte-path.ts';
import type { NamedFile, Sidecars } from './sidecars.ts';

const MAX_LISTED_TRACKS = 32;
const MAX_CHAPTER_TITLE = 100;

/** The file's media, with what a choice of rendition needs. */
export function mediaOf({ media, rotation, sampleCount, audioStreams = [], subtitleStreams = [] }: MediaFacts): Media {
  return {
    ...media,
    rotation: rotation || undefined,
    sampleCount,
    audioTracks: audioStreams.length > 1 ? audioStreams.slice(0, MAX_LISTED_TRACKS) : undefined,
    subtitleTracks: subtitleStreams.length > 0 ? subtitleStreams.slice(0, MAX_LISTED_TRACKS) : undefined,
  };
}

export function locationOf(file: NamedFile, facts: MediaFacts, sidecars: Sidecars): ItemLocation {
  const { kind, chapters } = facts;
  const subtitles = kind === 'video' ? subtitlesOf(file, facts, sidecars) : [];
  return {
    origin: { path: base64Of(file.path) },
    version: digestOf(file.stamp).slice(0, 8),
    art: artOf(file, facts, sidecars),
    booklet: kind === 'track' && sidecars.booklet ? base64Of(sidecars.booklet.path) : undefined,
    subtitles: subtitles.length > 0 ? subtitles : undefined,
    chapters: chapters?.map(({ startMs, title }) => ({ startMs, title: title && clip(title, MAX_CHAPTER_TITLE) })),
  };
}

function artOf(file: NamedFile, { kind, hasPicture }: MediaFacts, sidecars: Sidecars): ItemLocation['art'] {
  const embedded = hasPicture ? file : undefined;
  const picture = {
    photo: () => file,
    track: () => embedded ?? sidecars.pictureFor(file) ?? sidecars.cover,
    video: () => sidecars.pictureFor(file) ?? embedded ?? sidecars.cover ?? file,
  }[kind]();
  if (!picture) return undefined;
  const isEmbedded = picture === embedded && kind !== 'photo';
  const fallback = isEmbedded ? (sidecars.pictureFor(file) ?? sidecars.cover) : undefined;
  return {
    origin: { path: base64Of(picture.path) },
    embedded: isEmbedded,
    frame: kind === 'video' && picture === file && !isEmbedded ? true : undefined,
    fallback: fallback && base64Of(fallback.path),
    version: digestOf([picture.stamp, fallback?.stamp]).slice(0, 8),
  };
}

/** Sidecars first. */
function subtitlesOf(file: NamedFile, facts: MediaFacts, sidecars: Sidecars): NonNullable<ItemLocation['subtitles']> {
  return [
    ...sidecars
      .subtitlesFor(file)
      .map(({ format, language, file }) => ({ format, language, path: base64Of(file.path) })),
    ...ownSubtitles(mediaOf(facts)),
  ];
}

/** A video's own text streams, which are served as SRT: forced and default ones first. */
export function ownSubtitles({ subtitleTracks = [] }: Media): Subtitle[] {
  return subtitleTracks
    .filter(({ codec }) => textSubtitleCodecs.includes(codec))
    .sort((a, b) => Number(b.default || b.forced) - Number(a.default || a.forced))
    .map(({ index, language }) => ({ format: 'srt', language, track: index }));
}
