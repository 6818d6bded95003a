import { expect } from 'vitest';
import { valuesOf } from '../support/mpd.ts';
import { chanceOf } from './chance.ts';
import { timedMpdCommands } from './exchange.ts';
import { latencyOf } from './figures.ts';

const SEARCHES = 64;
const LISTS = 5;

function albumsIn(reply) {
  let artist;
  return [...reply.matchAll(/^(Album|AlbumArtist): (.*)$/gm)].flatMap(([, name, value]) => {
    if (name === 'Album') return `${artist}: ${value}`;
    artist = value;
    return [];
  });
}

/** Times an MPD server that serves a collection, and checks each reply afterwards. */
export async function measureMpdLibrary(port, collection) {
  const words = chanceOf(collection.seed, 'mpd').sample(collection.words, SEARCHES);
  const commands = [
    ...words.map((word) => `search title "${word}"`),
    ...Array(LISTS).fill('list album group albumartist'),
  ];
  const searches = await timedMpdCommands(port, commands);
  const lists = searches.splice(words.length);
  for (const [index, { text }] of searches.entries()) {
    expect(valuesOf(text(), 'Title').sort()).toEqual(collection.titlesWith(words[index]).sort());
  }
  for (const { text } of lists) expect(albumsIn(text()).sort()).toEqual(collection.albums);
  return { mpdSearch: latencyOf(searches), mpdList: latencyOf(lists) };
}
