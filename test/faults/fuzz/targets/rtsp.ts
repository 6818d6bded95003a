import assert from 'node:assert/strict';
import * as rtsp from '../../../../packages/rtsp/src/index.ts';
import { inAnyChunks, isA, roundTrip, sound } from './checks.ts';

const REPORT = '81c90007 00000001 00000002 00000000 00000010 00000000 00000000 00000000';
const NACK = '81cd0003 00000001 00000002 fff00005';
const GENERIC =
  'audio/x-ms-wma;config=73647561-0000-0010-8000-00AA00389B71/1/0/4096/05589f81-c356-11ce-bf01-00aa0055595a/' +
  `${'6101020044ac0000'.repeat(8)};extsys=399595ec-8667-4e2d-8fdb-98814ce76c1e/65535/0a0b`;

export const rtspTargets = [
  {
    name: 'RTSP messages',
    limit: 256 * 1024,
    words: ['Content-Length: 3\r\n', '\r\n ', '$\0\0\x02', 'A: b\r\n'],
    samples: () => [
      'SETUP rtsp://127.0.0.1/a/track1 RTSP/1.0\r\nCSeq: 2\r\nTransport: RTP/AVP;\r\n unicast\r\n\r\n$\x01\0\x04abcd',
      'GET_PARAMETER * RTSP/1.0\nCSeq: 3\nContent-Length: 4\n\nbodyRTSP/1.0 200 OK\r\nCSeq: 1\r\n\r\n',
    ],
    async parse(bytes, split) {
      function read(chunks) {
        const [reader, messages] = [new rtsp.MessageReader(), []];
        try {
          for (const chunk of chunks) for (const message of reader.read(chunk)) messages.push(message);
          return { messages };
        } catch (error) {
          if (!(error instanceof rtsp.RtspError)) throw error;
          return { messages, status: error.status };
        }
      }
      const { messages, status } = await inAnyChunks(read, bytes, split);
      return !status && messages.length;
    },
  },
  {
    name: 'RTSP Transport',
    limit: rtsp.MAX_HEAD_BYTES,
    words: [';interleaved=255', ';multicast', ';mode="PLAY"', ';ssrc=0', ';destination='],
    samples: () => ['RTP/AVPF/UDP;unicast;client_port=5000-5001;ssrc=0A13C760,RTP/AVP/TCP;unicast;interleaved=0-1'],
    parse(bytes) {
      const transports = sound(rtsp.parseTransports(bytes.toString('latin1')));
      for (const { clientPorts = [], channels = [] } of transports) {
        assert(clientPorts.every((port) => port >= 1 && port <= 65_535) && channels.every((each) => each <= 255));
      }
      const written = transports.map(rtsp.formatTransport).join();
      assert.equal(rtsp.parseTransports(written).length, transports.length);
      return transports.length;
    },
  },
  {
    name: 'RTSP Range',
    limit: rtsp.MAX_HEAD_BYTES,
    refusal: isA(rtsp.RtspError),
    samples: () => ['npt=0:01:02.500-12345.678;time=19970123T143720Z', 'npt=now-'],
    parse: (bytes) => roundTrip(rtsp.parseRange, rtsp.formatRange, bytes.toString('latin1')),
  },
  {
    name: 'RTCP',
    limit: rtsp.MAX_RTCP_BYTES,
    samples: () => [
      Buffer.from(`${REPORT}${NACK}`.replaceAll(' ', ''), 'hex'),
      rtsp.writeSenderReport({ ssrc: 1, name: 'hub', wallMs: 0, timestamp: 1, packets: 2, bytes: 3, isLast: true }),
    ],
    parse(bytes) {
      const feedback = rtsp.readFeedback(bytes);
      assert((feedback?.lost ?? []).every(({ sequence }) => sequence >= 0 && sequence <= 0xffff));
      return feedback;
    },
  },
  {
    name: 'SDP generic payload',
    limit: rtsp.MAX_GENERIC_PARAMETERS_LENGTH,
    samples: () => [GENERIC],
    parse: (bytes) => roundTrip(rtsp.parseGenericPayload, rtsp.formatGenericPayload, bytes.toString()),
  },
];
