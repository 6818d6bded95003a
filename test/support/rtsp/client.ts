// Also run outside vitest, by the benchmark's listener, so it cleans up through its caller.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect } from 'node:net';
import { MessageReader, parseTransports, writeRequest } from '../../../packages/rtsp/src/index.ts';

export function readRtp(bytes) {
  return {
    payloadType: bytes[1] & 0x7f,
    marker: bytes[1] >= 0x80,
    sequence: bytes.readUInt16BE(2),
    timestamp: bytes.readUInt32BE(4),
    ssrc: bytes.readUInt32BE(8),
    payload: bytes.subarray(12),
  };
}

/** A compound packet that begins with a sender report. */
export function readReport(bytes) {
  const types = [];
  for (let at = 0; at < bytes.length; at += 4 + bytes.readUInt16BE(at + 2) * 4) types.push(bytes[at + 1]);
  return {
    ssrc: bytes.readUInt32BE(4),
    wallMs: (bytes.readUInt32BE(8) - 2_208_988_800 + bytes.readUInt32BE(12) / 2 ** 32) * 1000,
    timestamp: bytes.readUInt32BE(16),
    packets: bytes.readUInt32BE(20),
    isBye: types.includes(203),
  };
}

/** A bare RTSP client, which remembers its session and collects what it is sent. */
export async function connectRtsp(port, { host = '127.0.0.1', localAddress } = {}) {
  const socket = connect({ port, host, localAddress, noDelay: true });
  await once(socket, 'connect');
  const reader = new MessageReader();
  const [waiting, channels, udpSockets] = [[], new Map(), []];
  let sequence = 0;

  socket.on('error', () => {});
  socket.on('data', (bytes) => {
    for (const message of reader.read(bytes)) {
      if (message.type === 'interleaved') channels.get(message.channel)?.(message.packet);
      else if (message.type === 'request') client.requests.push(message);
      else {
        const reply = { status: message.status, headers: Object.fromEntries(message.headers), body: `${message.body}` };
        client.replies.push(reply);
        waiting.shift()?.(reply);
      }
    }
  });

  async function bindUdp(receive) {
    const udp = createSocket({ type: host.includes(':') ? 'udp6' : 'udp4', recvBufferSize: 2 ** 20 });
    udpSockets.push(udp);
    await once(udp.on('message', receive).bind(0, localAddress ?? host), 'listening');
    return udp;
  }

  const client = {
    socket,
    session: undefined,
    requests: [],
    replies: [],
    closed: new Promise((resolve) => socket.once('close', resolve)),
    async ask(method, path, headers = {}, body = '') {
      const url = path === '*' ? path : `rtsp://${host.includes(':') ? `[${host}]` : host}:${port}${path}`;
      socket.write(writeRequest(method, url, { CSeq: ++sequence, Session: client.session, ...headers }, body));
      const reply = await new Promise((resolve) => waiting.push(resolve));
      client.session = reply.headers.session?.split(';')[0] ?? client.session;
      return reply;
    },
    /** The track collects `packets` and `reports`, unless `onRtp` takes the packets. */
    async setUp(path, protocol = 'tcp', { onRtp, profile = 'AVP' } = {}) {
      const track = { packets: [], reports: [] };
      const receivers = [
        onRtp ?? ((bytes) => track.packets.push(readRtp(bytes))),
        (bytes) => track.reports.push(readReport(bytes)),
      ];
      const first = channels.size;
      const udp = protocol === 'udp' ? await Promise.all(receivers.map(bindUdp)) : undefined;
      if (!udp) channels.set(first, receivers[0]).set(first + 1, receivers[1]);
      const offer = udp
        ? `RTP/${profile};unicast;client_port=${udp.map((each) => each.address().port).join('-')}`
        : `RTP/${profile}/TCP;unicast;interleaved=${first}-${first + 1}`;
      const reply = await client.ask('SETUP', path, { Transport: offer });
      const [transport] = parseTransports(reply.headers.transport ?? '');
      const sendRtcp = (bytes) =>
        udp
          ? udp[1].send(bytes, transport.serverPorts[1], host)
          : socket.write(Buffer.concat([Buffer.of(0x24, first + 1, 0, bytes.length), bytes]));
      return Object.assign(track, { reply, transport, sendRtcp });
    },
    close() {
      socket.destroy();
      for (const udp of udpSockets.splice(0)) udp.close();
    },
  };
  return client;
}
