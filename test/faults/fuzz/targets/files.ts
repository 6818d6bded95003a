import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { HearthError, tagsSchema } from '@hearth/contracts';
import { canonicalTagName } from '@hearth/contracts/tag-names';
import { decodeName, decodeText } from '@hearth/runtime';
import iconv from 'iconv-lite';
import { BackupReader } from '../../../../packages/cli/src/backup/backup-reader.ts';
import { readFeed } from '../../../../services/catalog/src/backends/built-in/read-feed.ts';
import { MAX_DOWNLOAD_BYTES } from '../../../../services/catalog/src/backends/download.ts';
import { MAX_CUE_BYTES, parseCueSheet } from '../../../../services/catalog/src/cue/parse.ts';
import { MAX_PLAYLIST_BYTES, parsePlaylist } from '../../../../services/catalog/src/playlists/parse.ts';
import { referencesOf } from '../../../../services/catalog/src/playlists/references.ts';
import * as updates from '../../../../services/catalog/src/tagging/update-file.ts';
import { inAnyChunks, isA, sound } from './checks.ts';
import { XML_WORDS } from './upnp.ts';

const CUE = `REM GENRE Jazz\r\nREM DATE 1959\r\nPERFORMER "Été"\r\nTITLE "A "Kind" of Blue"\r\nFILE "a b.flac" WAVE
  TRACK 01 AUDIO\n    TITLE One\n    INDEX 01 00:00:00\n  TRACK 02 AUDIO\n    INDEX 00 03:20:74\nFILE c.wav WAVE\n    INDEX 01 00:02:00\n`;
const M3U = `#EXTM3U\n#PLAYLIST:Mix\n#EXTINF:-1 tvg-logo="a.png" group-title="Jazz, Blues",Été\n..\\a\\b.mp3\n"C:\\c d.mp3"\nfile:///e%20f.mp3\n`;
const PLS = '[playlist]\nFile1=http://127.0.0.1/a\nTitle1=One\nFile2=b/c.mp3\nNumberOfEntries=2\n';
const XSPF = `<playlist><title>Mix</title><trackList>\n<track><location>file:///a%20b.mp3?a&b</location><title><![CDATA[&]]></title></track></trackList></playlist>`;
const RSS = `<?xml version="1.0"?><!DOCTYPE rss><rss version="2.0" xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"><channel><title>I <3 radio</title>
<item><guid>1</guid><title>One &amp;amp; two</title><pubDate>Mon, 02 Jan 2006 15:04:05 CEST</pubDate><itunes:duration>1:02:03</itunes:duration>
<description><![CDATA[<p>Text</p><img src="a.jpg" width="600">]]></description><enclosure url="/a.mp3" type="audio/mpeg" length="123"/></item></channel></rss>`;
const ATOM = `<feed xmlns="http://www.w3.org/2005/Atom"><title type="html">&lt;b&gt;Films</title><entry><id>1</id><title>One</title>
<updated>2006-01-02T15:04:05Z</updated><link rel="enclosure" href="a.mp4" type="video/mp4" length="5"/></entry></feed>`;
const SUBTITLES = '1\r\n00:00:01,000 --> 00:00:02,000\r\nПривет, как дела? Всё хорошо\r\n';
const MANIFEST = {
  hearthBackup: 1,
  release: '1',
  takenAt: 'now',
  schemas: { catalog: 1 },
  sequences: [],
  tables: ['a', 'b'].map((name) => ({ schema: 'catalog', name, columns: ['id', 'title'] })),
  files: { 'hearth.toml': 'YWJj' },
};

function readPlaylist(bytes) {
  const { entries } = sound(parsePlaylist(bytes.toString()));
  for (const { location } of entries) referencesOf(location);
  return entries.length;
}
const playlist = { limit: MAX_PLAYLIST_BYTES, refusal: isA(HearthError), parse: readPlaylist };

export const fileTargets = [
  {
    name: 'cue sheet',
    limit: MAX_CUE_BYTES,
    words: ['\nTRACK 03 AUDIO', '\nINDEX 01 00:00:01', '\nFILE "', '\nREM COMMENT x', '“', '”'],
    samples: () => [CUE],
    parse(bytes) {
      const { tags, tracks, faults } = sound(parseCueSheet(bytes.toString()));
      for (const each of [tags, ...tracks.map((track) => track.tags)]) tagsSchema.parse(each);
      for (const [index, { file, startFrame }] of tracks.slice(1).entries()) {
        assert(file !== tracks[index].file || startFrame > tracks[index].startFrame);
      }
      assert(tracks.length + faults.length > 0);
      return faults.length === 0;
    },
  },
  { name: 'M3U playlist', ...playlist, words: ['\n#EXTINF:', '../', '%E9', '\n#1'], samples: () => [M3U] },
  { name: 'PLS playlist', ...playlist, words: ['\nFile3=', '\n['], samples: () => [PLS] },
  { name: 'XSPF playlist', ...playlist, words: [...XML_WORDS, '<track/>'], samples: () => [XSPF] },
  {
    name: 'tag update file',
    limit: updates.MAX_UPDATE_FILE_BYTES,
    words: ['\n@ALBUM=Blue', '\n&', '\n=', '\n+', '\n-', '\n+GENRE=Cool'],
    samples: () => [
      '@ALBUM=Blue\r\n&ARTIST=Été\r\n=ALBUM=Kind of Blue\r\n+GENRE=Jazz\r\n\r\n@ARTIST=Été\n-ARTIST=Été\n',
    ],
    parse(bytes) {
      const read = updates.parseTagUpdates(bytes.toString(), canonicalTagName);
      sound(updates.tagUpdater(read.updates)({ album: ['Blue'], artist: ['Été'] }));
      return read.faults.length === 0;
    },
  },
  {
    name: 'feed',
    limit: MAX_DOWNLOAD_BYTES,
    words: [...XML_WORDS, '<item>', '<img ', '<!DOCTYPE', '<rss'],
    refusal: (error) => error.constructor === Error && /^(The feed|What the URL gives) is/.test(error.message),
    samples: () => [RSS, ATOM],
    parse: (bytes) => sound(readFeed(bytes.toString(), 'http://127.0.0.1/feed')).items.length,
  },
  {
    name: 'subtitles and other text',
    limit: 16 * 2 ** 20,
    samples: () => [
      ...['utf8', 'win1251', 'shiftjis', 'utf16le'].map((encoding) => iconv.encode(SUBTITLES, encoding)),
      iconv.encode(SUBTITLES, 'utf16be', { addBOM: true }),
    ],
    parse(bytes) {
      const text = decodeText(bytes);
      assert(text.isWellFormed() && decodeName(bytes.subarray(0, 255)).isWellFormed());
      return text;
    },
  },
  {
    name: 'backup',
    limit: 32 * 2 ** 20,
    words: ['\\.\n', 'null'],
    samples: () => [`${JSON.stringify(MANIFEST)}\n${'1\tA title\\n\n'.repeat(12)}\\.\n\\.\n`],
    async parse(bytes, split) {
      async function read(chunks) {
        const [reader, tables] = [new BackupReader(Readable.from(chunks)), []];
        try {
          for (const _ of (await reader.manifest()).tables)
            tables.push(Buffer.concat(await Array.fromAsync(reader.rows())));
          await reader.finish();
          return tables;
        } catch (error) {
          if (!(error instanceof HearthError)) throw error;
          return undefined;
        }
      }
      return inAnyChunks(read, bytes, split);
    },
  },
];
