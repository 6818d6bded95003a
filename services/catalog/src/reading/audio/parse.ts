import { failedToLoad } from '../problem.ts';
import { readChunkTags, readDsfTags } from '../tags/chunks.ts';
import { parseFlac } from './flac.ts';
import { parseFrames } from './frames.ts';
import { parseOgg } from './ogg.ts';
import type { Parsed, Source } from './track.ts';

/**
 * Reads a file as sound, within this process. No `sound` comes back for one that may be a video, or that is beyond
 * these parsers.
 *
 * ID3, APE and Vorbis tags are read here and not by music-metadata, which splits names at "/", drops the brackets of
 * a genre, cannot be told a code page, loads every cover, and reads a whole Ogg file for its length.
 */
export async function parseAudio(source: Source): Promise<Parsed> {
  const { file, container, start, decode } = source;
  switch (container) {
    case undefined:
      return { sound: parseFrames(source), blocks: [] };
    case 'flac':
      return parseFlac(source);
    case 'ogg':
      return parseOgg(source);
    case 'wav':
    case 'aiff':
    case 'dff':
      return { ...(await parseWithLibrary(source)), blocks: readChunkTags(file, container, start, decode) };
    case 'dsf':
      return { ...(await parseWithLibrary(source)), blocks: readDsfTags(file, decode) };
    default:
      return parseWithLibrary(source);
  }
}

async function parseWithLibrary(source: Source): Promise<Parsed> {
  const { parseContainer } = await import('./containers.ts').catch(failedToLoad);
  return parseContainer(source);
}
