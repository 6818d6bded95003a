// Many clients in a process of their own, each downloading its file over and over. Prints the bytes that each got.
import { fstatSync, openSync, readSync } from 'node:fs';
import { connect } from 'node:net';
import { readHead } from './exchange.ts';

const READ_BYTES = 256 * 1024;
/** Comparing everything costs as much as receiving it, so a timed run compares only the end of each read. */
const SAMPLE_BYTES = 64;

const { clients, seconds, comparesAll } = JSON.parse(process.argv[2]);
const [buffer, expected] = [Buffer.alloc(READ_BYTES), Buffer.alloc(READ_BYTES)];
const received = clients.map(() => 0);

function download(url, file, client) {
  const { hostname, port, host, pathname } = new URL(url);
  const { size } = fstatSync(file);
  let position;
  function callback(length) {
    let bytes = buffer.subarray(0, length);
    if (position === undefined) {
      const head = readHead(bytes);
      if (head?.status !== 200 || head.bodyBytes !== size) throw new Error(`${url} gave ${bytes.subarray(0, 500)}`);
      [position, bytes] = [0, bytes.subarray(head.headBytes)];
    }
    position += bytes.length;
    received[client] += bytes.length;
    const sample = comparesAll ? bytes : bytes.subarray(-SAMPLE_BYTES);
    const read = readSync(file, expected, 0, sample.length, position - sample.length);
    if (!sample.equals(expected.subarray(0, read))) throw new Error(`${url} gave wrong bytes before ${position}`);
  }
  const socket = connect({ host: hostname, port: Number(port), onread: { buffer, callback } });
  socket.write(`GET ${pathname} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`);
  socket.on('end', () => {
    if (position !== size) throw new Error(`${url} ended after ${position} of ${size} bytes`);
    if (seconds) download(url, file, client);
  });
}

const began = performance.now();
for (const [client, { url, path }] of clients.entries()) download(url, openSync(path), client);
// With no time limit, each client downloads its file once.
if (seconds) setTimeout(() => process.exit(), seconds * 1000);
process.on('exit', () => console.log(JSON.stringify({ received, seconds: (performance.now() - began) / 1000 })));
