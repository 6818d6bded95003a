// Clients on bare sockets that only collect bytes while the clock runs, because they share the cores with the server.
import { once } from 'node:events';
import { connect } from 'node:net';

/** Sends `request`, and resolves with the chunks that arrived once `isComplete` accepts the latest. */
function collect(socket, request, isComplete) {
  return new Promise((resolve, reject) => {
    const chunks = [];
    const cutShort = () => reject(new Error(`The reply was cut short: ${Buffer.concat(chunks).subarray(0, 500)}`));
    socket.on('error', reject).on('end', cutShort);
    socket.on('data', function take(chunk) {
      chunks.push(chunk);
      if (!isComplete(chunk, chunks)) return;
      socket.off('error', reject).off('end', cutShort).off('data', take);
      resolve(chunks);
    });
    socket.write(request);
  });
}

/** The status and the sizes that a reply's head gives, once all of the head is among the bytes. */
export function readHead(bytes) {
  const end = bytes.indexOf('\r\n\r\n');
  if (end < 0) return undefined;
  const head = bytes.toString('latin1', 0, end);
  const bodyBytes = Number(/^content-length: *(\d+)/im.exec(head)?.[1]);
  if (Number.isNaN(bodyBytes)) throw new Error(`The reply states no length: ${head}`);
  return { status: Number(head.split(' ')[1]), headBytes: end + 4, bodyBytes };
}

/** One POST on a new connection, timed from before connecting to the last byte. */
export async function timedPost(url, headers, body) {
  const { hostname, port, host, pathname } = new URL(url);
  const fields = Object.entries({ Host: host, ...headers, 'Content-Length': Buffer.byteLength(body) });
  const request = `POST ${pathname} HTTP/1.1\r\n${fields.map((field) => `${field.join(': ')}\r\n`).join('')}\r\n${body}`;
  let [head, received] = [undefined, 0];
  const began = performance.now();
  const socket = connect({ host: hostname, port: Number(port), noDelay: true });
  const chunks = await collect(socket, request, (chunk, all) => {
    head ??= readHead(all.length > 1 ? Buffer.concat(all) : chunk);
    received += chunk.length;
    return head && received >= head.headBytes + head.bodyBytes;
  });
  const ms = performance.now() - began;
  socket.destroy();
  return {
    ms,
    status: head.status,
    bytes: head.bodyBytes,
    text: () => Buffer.concat(chunks).toString('utf8', head.headBytes),
  };
}

const MPD_ENDING = /\n(OK|ACK .*)\n$/;
const MAX_ENDING_BYTES = 300;

/** Sends each command in turn on one connection, as MPD clients do. */
export async function timedMpdCommands(port, commands) {
  const socket = connect({ host: '127.0.0.1', port, noDelay: true });
  await once(socket, 'data');
  const replies = [];
  for (const command of commands) {
    let tail = '\n';
    const began = performance.now();
    const chunks = await collect(socket, `${command}\n`, (chunk) => {
      tail = (tail + chunk.subarray(-MAX_ENDING_BYTES).toString('latin1')).slice(-MAX_ENDING_BYTES);
      return MPD_ENDING.test(tail);
    });
    replies.push({ ms: performance.now() - began, text: () => Buffer.concat(chunks).toString() });
  }
  socket.destroy();
  return replies;
}
