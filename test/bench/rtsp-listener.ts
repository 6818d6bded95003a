// Plays many sessions at once in a process of its own, and prints what arrived as JSON.
import { setTimeout as delay } from 'node:timers/promises';
import { connectRtsp } from '../support/rtsp/client.ts';
import { percentile } from './figures.ts';

const { port, paths, protocol, clockRate, seconds } = JSON.parse(process.argv[2]);

async function play(path, index) {
  const client = await connectRtsp(port);
  const session = { client, path, offsets: [] };
  let first;
  session.track = await client.setUp(`${path}/track1`, protocol, {
    onRtp(packet) {
      first ??= packet.readUInt32BE(4);
      session.offsets.push(performance.now() - (((packet.readUInt32BE(4) - first) >>> 0) * 1000) / clockRate);
    },
  });
  const { status } = await client.ask('PLAY', path, { Range: `npt=${index % 30}-` });
  if (status !== 200) throw new Error(`PLAY answered ${status}`);
  return session;
}

const sessions = [];
for (const [index, path] of paths.entries()) sessions.push(await play(path, index));
await delay(seconds * 1000);
// The BYE that follows a teardown comes with the number of packets that were sent.
await Promise.all(sessions.map(({ client, path }) => client.ask('TEARDOWN', path)));
await delay(1000);

// A packet's error is how much later it came, for its timestamp, than the earliest of its session.
const errors = sessions.flatMap(({ offsets }) => {
  const earliest = offsets.reduce((a, b) => Math.min(a, b));
  return offsets.map((offset) => offset - earliest);
});
const sent = sessions.reduce((sum, { track }) => sum + track.reports.find(({ isBye }) => isBye).packets, 0);
const [p50Ms, p99Ms, maxMs] = [50, 99, 100].map((rank) => percentile(errors, rank));
console.log(JSON.stringify({ packets: errors.length, lost: sent - errors.length, p50Ms, p99Ms, maxMs }));
for (const { client } of sessions) client.close();
