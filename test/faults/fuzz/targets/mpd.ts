import assert from 'node:assert/strict';
import { querySchema } from '@hearth/contracts';
import * as mpd from '../../../../packages/mpd/src/index.ts';
import { quote } from '../../../support/mpd.ts';
import { inAnyChunks, isA, roundTrip, sound } from './checks.ts';

const line = { limit: mpd.MAX_LINE_BYTES, refusal: isA(mpd.Ack) };
const ARGUMENT_PARSERS = [
  ...[mpd.parseInteger, mpd.parseUnsigned, mpd.parseBoolean, mpd.parseDecimal, mpd.parseOffset, mpd.parseTime],
  mpd.parseTimeRange,
  (text) => mpd.parseRange(text).start,
  (text) => mpd.parsePlace(text, 1000, 500),
];

export const mpdTargets = [
  {
    name: 'MPD requests',
    limit: mpd.MAX_LIST_BYTES,
    words: ['command_list_begin\n', 'command_list_end\n', 'idle\n', 'noidle\n'],
    samples: () => [
      'status\r\ncommand_list_ok_begin\nadd "été 😀.mp3"\nplay 0\ncommand_list_end\nidle player\nnoidle\n',
    ],
    async parse(bytes, split) {
      function read(chunks) {
        const reader = new mpd.RequestReader();
        return chunks.flatMap((chunk) => [...reader.read(chunk)]);
      }
      const requests = await inAnyChunks(read, bytes, split);
      assert(requests.slice(0, -1).every(({ type }) => type !== 'violation'));
      return requests.length && requests.at(-1).type !== 'violation';
    },
  },
  {
    name: 'MPD command',
    ...line,
    samples: () => ['find "(Artist == \\"a \\\\\\" b\\")" sort  -Title\twindow 0:10'],
    parse: (bytes) =>
      roundTrip(mpd.parseCommand, ({ name, args }) => [name, ...args.map(quote)].join(' '), bytes.toString()),
  },
  {
    name: 'MPD filter',
    ...line,
    words: [' AND ', '(!', "(any contains 'a')", 'base', 'modified-since', 'AudioFormat', '=~'],
    samples: () => [
      `((AlbumArtist == "Johann \\"Sebastian\\" Bach") AND (!(title =~ '^prelude.*fugue$')) AND (base 'some/folder'))`,
      `((modified-since '2020-01-02T03:04:05+01') AND (AudioFormat =~ '44100:*:2') AND (file !contains "a long été"))`,
      'artist\nJohann Sebastian Bach\nmodified-since\n1600000000\nbase\nsome/folder',
    ],
    parse: (bytes) => querySchema.parse(mpd.parseFilter(bytes.toString().split('\n'), 'search').query),
  },
  {
    name: 'MPD numbers and ranges',
    limit: mpd.MAX_LINE_BYTES,
    words: ['+', 'e', 'Infinity', '0x'],
    samples: () => ['1', '120', '+12', '-3.25', '10:200', '1.5:20.25'],
    parse: (bytes) =>
      ARGUMENT_PARSERS.filter((parse) => {
        try {
          return sound([parse(bytes.toString())]);
        } catch (error) {
          if (!(error instanceof mpd.Ack)) throw error;
          return false;
        }
      }).length,
  },
];
