import type { Container } from '@hearth/contracts';
import { parseAudio } from './audio/parse.ts';
import { allBlocks, type Source, trackFacts } from './audio/track.ts';
import type { MediaFacts, Reading } from './facts.ts';
import { versionOf } from './file-version.ts';
import { formatOf } from './formats.ts';
import { MediaFile } from './media-file.ts';
import { failedToLoad, problemFrom, ReadProblem } from './problem.ts';
import { containerOf, isText, SIGNATURE_BYTES } from './signature.ts';
import { outerTagsOf } from './tags/outer-tags.ts';
import { legacyDecoder } from './tags/text.ts';

const PHOTO_CONTAINERS: ReadonlySet<Container> = new Set(['jpeg', 'png', 'webp', 'gif', 'heic']);

/** Never rejects. It blocks its thread, and so belongs in a worker. */
export async function readFile(path: Buffer, extension: string, legacyEncoding?: string): Promise<Reading> {
  try {
    const file = new MediaFile(path);
    try {
      const facts = await factsOf(file, extension, legacyEncoding).finally(() => file.throwIfReadFailed());
      return { fingerprint: file.fingerprint(), facts, version: versionOf(file.stats) };
    } finally {
      file.close();
    }
  } catch (error) {
    return problemFrom(error);
  }
}

// sharp and zod take longer to load than hundreds of MP3s take to read, so their users wait until they are needed.
async function factsOf(file: MediaFile, extension: string, legacyEncoding?: string): Promise<MediaFacts> {
  if (isText(file.head)) throw new ReadProblem('The file holds text, not media.');
  const decode = legacyDecoder(legacyEncoding);
  const outer = outerTagsOf(file, decode);
  const container = containerOf(file.read(outer.start, SIGNATURE_BYTES));
  if (container && PHOTO_CONTAINERS.has(container)) {
    const { readPhoto } = await import('./photo.ts').catch(failedToLoad);
    return readPhoto(file, container, extension);
  }
  const source: Source = { file, extension, container, decode, ...outer };
  // Unless the name says video, sound is looked for first, because that needs no ffprobe.
  const parsed = formatOf(extension)?.kind === 'video' ? undefined : await parseAudio(source);
  if (parsed?.sound?.seconds) return trackFacts(source, parsed.sound, allBlocks(source, parsed.blocks));
  const { readByProbing } = await import('./probe/read-by-probing.ts').catch(failedToLoad);
  return readByProbing(source, parsed);
}
