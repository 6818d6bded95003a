// A seeded music collection, with what a server must answer about it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { writeTrack } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';
import { chanceOf } from './chance.ts';

/** A tenth of the tracks are in this one folder, and the rest in a folder for each album. */
export const LARGE_FOLDER = 'Unsorted';
/** Smaller, and the large folder would not hold two pages. */
const MIN_TRACKS = 1000;
const VOCABULARY = 8000;
const GENRES = 24;
const ALBUMS_AN_ARTIST = 5;

function planTracks(count, chance) {
  const syllable = () => chance.pick('bdfgklmnprstvz') + chance.pick('aeiou');
  const vocabulary = Array.from({ length: VOCABULARY }, () =>
    Array.from({ length: 3 + chance.below(2) }, syllable)
      .join('')
      .replace(/^./, (initial) => initial.toUpperCase()),
  );
  const used = new Set();
  function newName(words) {
    const name = Array.from({ length: words }, () => chance.pick(vocabulary)).join(' ');
    if (used.has(name)) return newName(words);
    used.add(name);
    return name;
  }

  const genres = Array.from({ length: GENRES }, () => newName(1));
  const tracks = [];
  for (let albums = 0, artist; tracks.length < count; albums++) {
    if (albums % ALBUMS_AN_ARTIST === 0) artist = newName(2);
    const [album, genre, date] = [newName(2), chance.pick(genres), 1955 + chance.below(70)];
    const extension = chance.below(5) < 2 ? 'flac' : 'mp3';
    const length = Math.min(7 + chance.below(7), count - tracks.length);
    for (let tracknumber = 1; tracknumber <= length; tracknumber++) {
      const tags = {
        title: newName(2 + chance.below(3)),
        artist,
        albumartist: artist,
        album,
        genre,
        date,
        tracknumber,
      };
      const folder = tracks.length < count / 10 ? LARGE_FOLDER : join(artist, album);
      tracks.push({ folder, file: `${tracknumber} - ${tags.title}.${extension}`, tags });
    }
  }
  return tracks;
}

const sortedTitles = (tracks) =>
  tracks.map(({ tags }) => tags.title).sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));

/** MP3 and FLAC files of two seconds, no two with the same title. The lists of titles are in ascending order. */
export function writeCollection(count, seed) {
  if (count < MIN_TRACKS) throw new Error(`This benchmark needs at least ${MIN_TRACKS} tracks, not ${count}`);
  const folder = join(scratchFolder(), 'Music');
  const chance = chanceOf(seed, 'collection');
  const tracks = planTracks(count, chance);
  for (const track of tracks) writeTrack(join(folder, track.folder, track.file), track.tags, { seconds: 2 });
  // Otherwise the first server to scan would share the machine with the writing.
  execFileSync('sync', ['--file-system', folder]);

  const titles = sortedTitles(tracks);
  return {
    folder,
    seed,
    titles,
    largeFolderTitles: sortedTitles(tracks.filter((track) => track.folder === LARGE_FOLDER)),
    words: [...new Set(titles.flatMap((title) => title.toLowerCase().split(' ')))],
    titlesWith: (word) => titles.filter((title) => title.toLowerCase().includes(word)),
    albums: [...new Set(tracks.map(({ tags }) => `${tags.albumartist}: ${tags.album}`))].sort(),
  };
}
