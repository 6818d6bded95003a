import { type Status, statusReasons } from './status.ts';

/** Those that are undefined are left out. */
export type OutgoingHeaders = Readonly<Record<string, string | number | undefined>>;

export function writeResponse(status: Status, headers: OutgoingHeaders, body = ''): Buffer {
  return writeMessage(`RTSP/1.0 ${status} ${statusReasons[status]}`, headers, body);
}

export function writeRequest(method: string, url: string, headers: OutgoingHeaders, body = ''): Buffer {
  return writeMessage(`${method} ${url} RTSP/1.0`, headers, body);
}

/** An RTP or RTCP packet as it travels on the RTSP connection. */
export function writeInterleaved(channel: number, packet: Buffer): Buffer {
  return Buffer.concat([Buffer.of(0x24, channel, packet.length >> 8, packet.length & 0xff), packet]);
}

function writeMessage(startLine: string, headers: OutgoingHeaders, body: string): Buffer {
  const fields = Object.entries({ ...headers, 'Content-Length': Buffer.byteLength(body) || undefined });
  const lines = [startLine, ...fields.flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}`))];
  return Buffer.from(`${lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\r\n')}\r\n\r\n${body}`);
}
