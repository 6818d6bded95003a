import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { vi } from 'vitest';
import { startCommand } from './command.ts';
import { atEnd, freePort, scratchFolder } from './scratch.ts';

/** One argument, as the protocol writes it. */
export const quote = (text) => `"${String(text).replace(/["\\]/g, '\\$&')}"`;

/** The values of one field of a reply, in order. */
export const valuesOf = (reply, name) =>
  reply.split('\n').flatMap((line) => (line.startsWith(`${name}: `) ? [line.slice(name.length + 2)] : []));

/** Where the first whole reply ends, or 0. */
function replyLength(bytes) {
  for (let start = 0, end = bytes.indexOf(10); end >= 0; end = bytes.indexOf(10, start)) {
    const line = bytes.toString('latin1', start, end);
    if (/^(OK$|OK MPD |ACK )/.test(line)) return end + 1;
    start = end + 1 + (line.startsWith('binary: ') ? Number(line.slice(8)) + 1 : 0);
  }
  return 0;
}

/** A client that shares no code with the hub. Replies include their `OK` or `ACK` line. */
export async function connectMpd(port, options = {}) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true, ...options });
  await once(socket, 'connect');
  atEnd(() => socket.destroy());
  let received = Buffer.alloc(0);
  let wake = () => {};
  socket.on('error', () => {});
  socket.on('data', (chunk) => {
    received = Buffer.concat([received, chunk]);
    wake();
  });
  const closed = new Promise((resolve) => socket.once('close', resolve)).then(() => wake());

  async function readBytes() {
    for (;;) {
      const reply = received.subarray(0, replyLength(received));
      received = received.subarray(reply.length);
      if (reply.length) return reply;
      if (socket.closed) throw new Error('The server closed the connection');
      await new Promise((resolve) => {
        wake = resolve;
      });
    }
  }
  const read = async () => (await readBytes()).toString();
  const sendForBytes = (line) => {
    socket.write(`${line}\n`);
    return readBytes();
  };
  const send = async (line) => (await sendForBytes(line)).toString();
  /** Fails on an `ACK`. */
  async function ok(line) {
    const reply = await send(line);
    if (!/(^|\n)OK\n$/.test(reply)) throw new Error(`${line}: ${reply}`);
    return reply;
  }
  const fields = async (line) =>
    Object.fromEntries([...(await ok(line)).matchAll(/^(.+?): (.*)$/gm)].map((match) => match.slice(1)));
  return { socket, closed, greeting: await read(), read, send, sendForBytes, ok, fields };
}

/** How to run Debian's mpd over a folder, on loopback with a null output. */
export async function configureRealMpd(music, moreConfig = '') {
  const [folder, playlists, port] = [scratchFolder(), scratchFolder(), await freePort()];
  const config = join(folder, 'mpd.conf');
  writeFileSync(
    config,
    `music_directory ${quote(music)}
playlist_directory ${quote(playlists)}
db_file ${quote(join(folder, 'database'))}
sticker_file ${quote(join(folder, 'stickers'))}
bind_to_address "127.0.0.1"
port "${port}"
zeroconf_enabled "no"
connection_timeout "600"
audio_output {
  type "null"
  name "Silence"
  mixer_type "null"
}
${moreConfig}
`,
  );
  return { command: ['mpd', '--no-daemon', '--stderr', config], port };
}

/** Resolves once it has read the folder. */
export async function startRealMpd(music, moreConfig) {
  const { command, port } = await configureRealMpd(music, moreConfig);
  const running = startCommand(command);
  const client = await vi.waitFor(() => connectMpd(port), { timeout: 60_000 });
  await client.ok('update');
  await vi.waitUntil(async () => !(await client.fields('status')).updating_db, { timeout: 60_000 });
  client.socket.destroy();
  return { ...running, port };
}
