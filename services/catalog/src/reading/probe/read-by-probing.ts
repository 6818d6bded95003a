import { parseAudio } from '../audio/parse.ts';
import { allBlocks, type Parsed, type Source, trackFacts } from '../audio/track.ts';
import type { MediaFacts } from '../facts.ts';
import { formatOf } from '../formats.ts';
import { ReadProblem } from '../problem.ts';
import { mergeBlocks } from '../tags/merge.ts';
import { probe } from './ffprobe.ts';
import { probedBlock, probedSound, videoFacts } from './probed-facts.ts';

/** Videos, and the tracks that `parseAudio` could not measure. `earlier` is what it found, if it was asked. */
export async function readByProbing(source: Source, earlier: Parsed | undefined): Promise<MediaFacts> {
  const verdict = await probe(source.file);
  const report = 'refusal' in verdict ? undefined : verdict;
  const video = report && videoFacts(source, report);
  if (video) return video;

  const parsed = earlier ?? (await parseAudio(source));
  const blocks = allBlocks(source, parsed.blocks);
  const isTagged = Object.keys(mergeBlocks(blocks).tags).length > 0;
  const sound = report && probedSound(source, report);
  if (sound) {
    // ffprobe joins or drops repeated values, so its tags serve only where there are no others.
    const probed = { ...probedBlock(report), ...(isTagged && { entries: [] }) };
    return trackFacts(source, parsed.sound?.seconds && source.container ? parsed.sound : sound, [...blocks, probed]);
  }

  // The sound is cut short or missing, but the tags are enough to list a track by.
  const named = formatOf(source.extension);
  const container = source.container ?? named?.container;
  if (isTagged && named?.kind === 'track' && container)
    return trackFacts(source, parsed.sound ?? { container }, blocks);

  if (!source.container) throw new ReadProblem('The content is in no media format that Hearth reads.');
  const cause = 'refusal' in verdict ? verdict.refusal : 'it has neither sound nor picture';
  throw new ReadProblem(`The ${source.container.toUpperCase()} file is damaged or incomplete (${cause}).`);
}
