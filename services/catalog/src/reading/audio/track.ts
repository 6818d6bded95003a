import type { AudioStream, Container } from '@hearth/contracts';
import type { MediaFacts } from '../facts.ts';
import { labelFor } from '../formats.ts';
import type { MediaFile } from '../media-file.ts';
import type { TagBlock } from '../tags/block.ts';
import { mergeBlocks } from '../tags/merge.ts';
import type { OuterTags } from '../tags/outer-tags.ts';
import type { Decode } from '../tags/text.ts';

export interface Source extends OuterTags {
  file: MediaFile;
  extension: string;
  /** By signature. MP3, AAC and transport streams have none. */
  container: Container | undefined;
  decode: Decode;
}

export interface Sound {
  container: Container;
  audio?: AudioStream;
  seconds?: number;
  sampleCount?: number;
}

/** What a parser made of a file: its sound, if it understood that, and the tags inside the container. */
export interface Parsed {
  sound?: Sound;
  blocks: TagBlock[];
}

/** Fits a 32-bit column, be it of milliseconds (24 days) or of bits a second. */
const MAX_QUANTITY = 2 ** 31 - 1;
const APE_TAGGED: ReadonlySet<Container> = new Set(['ape', 'wavpack', 'musepack']);

/** A whole positive number, or nothing: damaged headers give zeros, infinities and worse. */
export function quantity(value: number | undefined): number | undefined {
  const whole = Math.round(value ?? 0);
  return whole > 0 && whole <= MAX_QUANTITY ? whole : undefined;
}

/** Richest first: a format's own tags, then those that other programs put around it. */
export function allBlocks({ container, id3v2, ape, id3v1 }: Source, inner: readonly TagBlock[]): TagBlock[] {
  const outer = container && APE_TAGGED.has(container) ? [...ape, ...id3v2] : [...id3v2, ...ape];
  return [...inner, ...outer, ...id3v1];
}

export function trackFacts(source: Source, sound: Sound, blocks: readonly TagBlock[]): MediaFacts {
  const { container, audio, seconds = 0, sampleCount = 0 } = sound;
  const bitrate = quantity(audio?.bitrate) ?? quantity(((source.end - source.start) * 8) / seconds);
  return {
    kind: 'track',
    media: {
      ...labelFor('track', container, source.extension),
      size: source.file.size,
      durationMs: quantity(seconds * 1000),
      bitrate,
      audio: audio && {
        codec: audio.codec,
        profile: audio.profile,
        sampleRate: quantity(audio.sampleRate),
        channels: quantity(audio.channels),
        bitDepth: quantity(audio.bitDepth),
        bitrate,
      },
    },
    ...mergeBlocks(blocks),
    sampleCount: Number.isSafeInteger(sampleCount) && sampleCount > 0 ? sampleCount : undefined,
  };
}
