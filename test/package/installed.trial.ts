// Run by test/package/run, which installs the package.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { send } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { writePhoto, writeTrack } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';

test('the installed command scans, serves, converts and makes thumbnails', async () => {
  const media = scratchFolder();
  writeTrack(join(media, 'a.flac'), { title: 'Song' });
  await writePhoto(join(media, 'Pictures/b.jpg'));
  const hub = await startHub({
    folders: [media],
    data: join(scratchFolder(), 'data'),
    command: [process.env.HEARTH_INSTALLED],
  });
  await hub.idle();
  const library = libraryOf(hub);
  const { url } = (await library.find('Music', 'All Tracks', 'Song')).media;
  const { art } = await library.find('Photos', 'All Photos', 'b');
  const replies = await Promise.all([url, url.replace('original.flac', 'mp3.mp3'), art.tn].map((each) => send(each)));
  expect(replies.map(({ headers }) => headers['content-type'])).toEqual(['audio/flac', 'audio/mpeg', 'image/jpeg']);
});
