import assert from 'node:assert/strict';
import * as dlna from '../../../../packages/dlna/src/index.ts';
import { readIcy } from '../../../../packages/runtime/src/http/icy.ts';
import { chooseRanges } from '../../../../services/stream/src/http/ranges.ts';
import { HEADER_BYTES, inAnyChunks, roundTrip, sound } from './checks.ts';

const PROTOCOL = `http-get:*:audio/L16;rate=44100;channels=2:DLNA.ORG_PN=LPCM;DLNA.ORG_OP=01;DLNA.ORG_FLAGS=01700000`;
const FILE_BYTES = 10_000;
const ICY_INTERVAL = 16;

export const headerTargets = [
  {
    name: 'protocolInfo',
    limit: dlna.MAX_DECLARED_LENGTH,
    words: [',*:*:*:*', 'DLNA.ORG_PN=', 'audio/*', '\\,'],
    samples: () => [PROTOCOL, `${PROTOCOL},rtsp-rtp-udp:*:video/mp4:DLNA.ORG_PN=AVC_MP4_BL_CIF15_AAC_520`],
    parse(bytes) {
      const text = bytes.toString();
      dlna.declaredCapabilities(text);
      const info = roundTrip(dlna.parseProtocolInfo, dlna.formatProtocolInfo, text);
      return info && roundTrip(dlna.parseFeatures, dlna.formatFeatures, info.features);
    },
  },
  {
    name: 'HTTP Range',
    limit: HEADER_BYTES,
    words: [',0-', ',-1'],
    samples: () => ['bytes=0-499, 400-900,9500-', 'bytes=-500'],
    parse(bytes) {
      const { ranges = [] } = chooseRanges(bytes.toString('latin1'), FILE_BYTES);
      assert(ranges.every(({ first, last }) => first >= 0 && first <= last && last < FILE_BYTES));
      assert(ranges.reduce((sum, { first, last }) => sum + last - first + 1, 0) <= FILE_BYTES);
      return ranges.length;
    },
  },
  {
    name: 'TimeSeekRange',
    limit: HEADER_BYTES,
    samples: () => ['npt=0:01:02.500-1:00:00', 'npt=12345.678-'],
    parse(bytes) {
      const range = sound(dlna.parseTimeSeekRange(bytes.toString('latin1')));
      if (range) assert(range.startMs >= 0 && range.startMs <= (range.endMs ?? Infinity));
      return range;
    },
  },
  {
    name: 'User-Agent',
    limit: HEADER_BYTES,
    samples: () => ['SEC_HHP_[TV] Samsung/1.0 DLNADOC/1.50 (MS-DeviceCaps/1024)', 'Linux/3.10 UPnP/1.0 LGE WebOS TV'],
    parse(bytes) {
      dlna.matchProfile({ 'user-agent': bytes.toString('latin1') });
      return Number.isInteger(sound(dlna.compatibilityOf(bytes.toString('latin1'))));
    },
  },
  {
    name: 'media URL',
    limit: HEADER_BYTES,
    words: ['%2F', '%00', '../', '?'],
    samples: () => ['/media/a1%24b2/original.flac?x=1', '/art/a1/v2/tn.jpg', '/subtitles/a1/0.srt'],
    parse: (bytes) => sound(dlna.parseMediaUrl(bytes.toString('latin1'))),
  },
  {
    name: 'ICY titles',
    limit: 64 * 1024,
    words: ["StreamTitle='", "';"],
    samples: () => [`${'s'.repeat(16)}\x02${"StreamTitle='It's é';".padEnd(31, '\0')}${'s'.repeat(16)}\0sss`],
    async parse(bytes, split) {
      async function read(chunks) {
        const titles = [];
        const parts = await Array.fromAsync(readIcy(chunks, ICY_INTERVAL, (title) => titles.push(title)));
        return { titles, sound: Buffer.concat(parts) };
      }
      return (await inAnyChunks(read, bytes, split)).titles.length;
    },
  },
];
