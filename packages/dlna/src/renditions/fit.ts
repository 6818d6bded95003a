import type { AudioStream, Media } from '@hearth/contracts';
import type { PlayRule } from '../profiles/capabilities.ts';

export type RuleContainer = NonNullable<PlayRule['containers']>[number];

export function holds<T>(list: readonly T[] | undefined, value: T | undefined): boolean {
  return !list || value === undefined || list.includes(value);
}

export function exceeds(value: number | undefined, limit: number | undefined): boolean {
  return value !== undefined && limit !== undefined && value > limit;
}

/** What keeps a sound from fitting a rule, if anything. */
export function soundObstacle(rule: PlayRule, audio: AudioStream | undefined): string | undefined {
  if (!audio) return undefined;
  if (!holds(rule.audio, /^pcm_[su]\d/.test(audio.codec) ? 'pcm' : audio.codec)) return `${audio.codec} sound`;
  if (exceeds(audio.channels, rule.maxChannels)) return `${audio.channels} channels`;
  if (exceeds(audio.sampleRate, rule.maxSampleRate)) return `${audio.sampleRate} Hz`;
  return rule.kind === 'track' && exceeds(audio.bitDepth, rule.maxBitDepth) ? `${audio.bitDepth}-bit sound` : undefined;
}

export function pictureObstacle(rule: PlayRule, { video, width, height }: Media): string | undefined {
  if (!holds(rule.video, video?.codec)) return `${video?.codec} video`;
  if (exceeds(video?.bitDepth, rule.maxBitDepth)) return `${video?.bitDepth}-bit ${video?.codec}`;
  // A portrait video is as hard to decode as the same one on its side.
  return exceeds(width && height && Math.min(width, height), rule.maxHeight) ? `${width}x${height}` : undefined;
}

/** Why no rule lets a device play the file as it is, by the rule that comes closest. What is not known is taken to fit. */
export function originalObstacle(rules: readonly PlayRule[], media: Media): string | undefined {
  const own = rules.filter((rule) => holds(rule.containers, media.container));
  const showing = own.filter((rule) => !pictureObstacle(rule, media));
  if (showing.some((rule) => !soundObstacle(rule, media.audio))) return undefined;
  if (showing[0]) return soundObstacle(showing[0], media.audio);
  return own[0] ? pictureObstacle(own[0], media) : `${media.container ?? media.extension} files`;
}
