import type { MediaFile } from '../media-file.ts';
import { readApeTag } from './ape.ts';
import type { TagBlock } from './block.ts';
import { ID3V1_BYTES, readId3v1 } from './id3v1.ts';
import { readId3v2 } from './id3v2.ts';
import type { Decode } from './text.ts';

const MAX_LEADING_TAGS = 8;
const LYRICS3_FOOTER = /^(\d{6})LYRICS200$/;
const LYRICS3_FOOTER_BYTES = 15;

/** The tags that are put before and after a file of any format, and the span of the content between them. */
export interface OuterTags {
  id3v2: TagBlock[];
  ape: TagBlock[];
  id3v1: TagBlock[];
  start: number;
  end: number;
}

export function outerTagsOf(file: MediaFile, decode: Decode): OuterTags {
  const outer: OuterTags = { id3v2: [], ape: [], id3v1: [], start: 0, end: file.size };
  while (outer.id3v2.length < MAX_LEADING_TAGS) {
    const tag = readId3v2(file, outer.start, decode);
    if (!tag) break;
    outer.id3v2.push(tag.block);
    outer.start = tag.end;
  }
  // An APE tag that ends the file may have the letters TAG, of APETAGEX, just where ID3v1 would.
  let ape = readApeTag(file, outer.end, decode);
  const id3v1 = ape ? undefined : readId3v1(file, outer.end, decode);
  if (id3v1) {
    outer.id3v1.push(id3v1);
    outer.end -= ID3V1_BYTES;
    const lyrics = LYRICS3_FOOTER.exec(file.text(outer.end - LYRICS3_FOOTER_BYTES, LYRICS3_FOOTER_BYTES));
    if (lyrics) outer.end -= Number(lyrics[1]) + LYRICS3_FOOTER_BYTES;
    ape = readApeTag(file, outer.end, decode);
  }
  if (ape) {
    outer.ape.push(ape.block);
    outer.end = ape.start;
  }
  return outer;
}
