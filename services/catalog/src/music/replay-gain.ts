import type { Location, Tags } from '@hearth/contracts';

const MAX_GAIN_DB = 60;
/** Opus's gains are in 256ths of a decibel, and aim 5 dB lower than ReplayGain does. */
const R128_STEPS = 256;
const R128_OFFSET_DB = 5;

export function replayGainOf(tags: Tags): Location['replayGain'] {
  if (!Object.keys(tags).some((name) => name.endsWith('_gain'))) return undefined;
  const number = (name: string): number => Number.parseFloat(tags[name]?.[0]?.replace(',', '.') ?? '');
  const gain = (scope: 'track' | 'album'): { db: number; peak?: number } | undefined => {
    const candidates = [number(`replaygain_${scope}_gain`), number(`r128_${scope}_gain`) / R128_STEPS + R128_OFFSET_DB];
    const db = candidates.find((value) => Math.abs(value) <= MAX_GAIN_DB);
    const peak = number(`replaygain_${scope}_peak`);
    return db === undefined ? undefined : { db, peak: peak > 0 && peak < 100 ? peak : undefined };
  };
  const [track, album] = [gain('track'), gain('album')];
  return track || album ? { track, album } : undefined;
}
