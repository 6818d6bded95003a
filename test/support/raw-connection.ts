import { once } from 'node:events';
import { connect } from 'node:net';
import { atEnd } from './scratch.ts';

/** A TCP connection to this machine, from the loopback address `127.0.0.<device>`, that says only what it is told to. */
export async function connectRaw(port, { device = 1, says, reads = true } = {}) {
  const socket = connect({ port, host: '127.0.0.1', localAddress: `127.0.0.${device}` });
  atEnd(() => socket.destroy());
  let received = '';
  let wake = () => {};
  const read = () =>
    socket.on('data', (chunk) => {
      received += chunk.toString('latin1');
      wake();
    });
  const closed = new Promise((resolve) => socket.on('error', () => {}).once('close', resolve)).then(() => {
    wake();
    return received;
  });
  if (reads) read();
  await once(socket, 'connect');
  if (says) socket.write(says);
  return {
    socket,
    /** Resolves with all that was received. */
    closed,
    read,
    /** Resolves with all that was received, once `pattern` matches it or the connection has closed. */
    async hears(pattern) {
      while (!received.match(pattern) && !socket.closed) {
        await new Promise((resolve) => {
          wake = resolve;
        });
      }
      return received;
    },
  };
}

export async function connectMany(count, port, options) {
  const connections = [];
  while (connections.length < count) connections.push(await connectRaw(port, options));
  return connections;
}
