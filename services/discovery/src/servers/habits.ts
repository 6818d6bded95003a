import type { Peer } from '@hearth/contracts';

/** What cannot be told from a server's replies, and so goes by its make. */
export interface Habits {
  /** `upnp:artist` is the album's artist, and `dc:creator` the track's. */
  readonly artistIsAlbumArtist: boolean;
  /** It takes any id that is not a number for the root's. */
  readonly numericIds: boolean;
  /** It answers 501 for an object that it does not have. */
  readonly vagueFaults: boolean;
}

export function habitsOf({ modelName, modelDescription }: Peer): Habits {
  const model = `${modelName} ${modelDescription}`;
  const isGerbera = /gerbera|mediatomb/i.test(model);
  return {
    artistIsAlbumArtist: /minidlna|readydlna|readymedia/i.test(model),
    numericIds: isGerbera,
    vagueFaults: isGerbera,
  };
}
