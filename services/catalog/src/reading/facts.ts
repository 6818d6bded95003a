import type { AudioStream, Media, Tags } from '@hearth/contracts';
import type { FileVersion } from './file-version.ts';
import type { MediaKind } from './formats.ts';

/** Raised when files must be reread. */
export const READER_VERSION = 1;

export const MAX_CHAPTERS = 1000;

export interface Chapter {
  startMs: number;
  title?: string;
}

export interface EmbeddedStream {
  /** FFmpeg's index among all the streams of the file. */
  index: number;
  codec: string;
  language?: string;
  title?: string;
  default: boolean;
}

export interface Location {
  latitude: number;
  longitude: number;
}

export interface MediaFacts {
  /** By content: an MP4 with no moving picture is a track. */
  kind: MediaKind;
  /** The real container, with a MIME type and an extension that fit it, even when the file is misnamed. */
  media: Media;
  /** Every text tag under its canonical name, with its values in order. None is split at `;` or `/`. */
  tags: Tags;
  /** The file embeds a cover. */
  hasPicture: boolean;
  /** Photos and videos, in local time: `2008-05-30T15:56:01`. */
  takenAt?: string;
  /** Tracks: samples in each channel, where the file states the exact number. */
  sampleCount?: number;
  chapters?: Chapter[];
  /** Videos. `media.audio` is the default one. */
  audioStreams?: (EmbeddedStream & AudioStream)[];
  subtitleStreams?: (EmbeddedStream & { forced: boolean })[];
  /** Videos: degrees clockwise that the stored picture is turned for display. */
  rotation?: number;
  /** Photos: EXIF orientation, 1 to 8. */
  orientation?: number;
  camera?: { make?: string; model?: string };
  location?: Location;
}

/** A problem is a sentence that names the cause. A transient one is no fault of the content, and is worth retrying. */
export type Reading =
  { fingerprint: string; facts: MediaFacts; version: FileVersion } | { problem: string; transient?: true };
