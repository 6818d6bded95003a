import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { rtspPath } from '../../packages/dlna/src/index.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { encode } from '../support/media/ffmpeg.ts';
import { writeSettled } from '../support/media.ts';
import { descendantsOf, readProc } from '../support/processes.ts';
import { connectRtsp } from '../support/rtsp/client.ts';
import { hear, SAMPLE_RATE, soundClip } from '../support/rtsp/clips.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startWebServer } from '../support/web-server.ts';

const folder = join(scratchFolder(), 'Media');
const station = await startWebServer({ '/live.mp3': soundClip('mp3', '-write_xing', '0') });
const chapters = { 'chapters.txt': ';FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=1500\nEND=9000\ntitle=Part two\n' };
const cueTrack = (number, start) => `TRACK 0${number} AUDIO\nTITLE "Cut ${number}"\nINDEX 01 ${start}\n`;
writeSettled(join(folder, 'album.wav'), soundClip('wav'));
writeSettled(
  join(folder, 'album.cue'),
  `FILE "album.wav" WAVE\n${['00:00:00', '00:02:00', '00:04:00'].map((start, index) => cueTrack(index + 1, start)).join('')}`,
);
writeSettled(
  join(folder, 'long.mka'),
  encode(
    'mka',
    ['-f', 'lavfi', '-i', 'anullsrc=d=900', '-i', 'chapters.txt', '-map_chapters', '1', '-c:a', 'flac'],
    chapters,
  ),
);
writeSettled(join(folder, 'stations.m3u'), `#EXTM3U\n#EXTINF:-1,Live\n${station.url}/live.mp3\n`);
const hub = await startHub({ folders: [folder] });
await hub.idle();

async function open(titles, payload) {
  const client = await connectRtsp(hub.rtspPort);
  onTestFinished(() => client.close());
  const { id, refId } = await libraryOf(hub).find(...titles);
  const path = rtspPath(refId ?? id, payload);
  const { body: sdp } = await client.ask('DESCRIBE', path);
  return { client, path, sdp, track: await client.setUp(path) };
}

/** The seconds of the clip that are in some L16 packets, in order. */
function secondsIn(packets) {
  const samples = Buffer.concat(packets.map(({ payload }) => payload));
  const args = [
    '-f',
    's16be',
    '-ar',
    '44100',
    '-ac',
    '2',
    '-i',
    'in',
    '-f',
    's16le',
    '-ar',
    `${SAMPLE_RATE}`,
    '-ac',
    '1',
  ];
  return [...new Set(hear(encode('raw', args, { in: samples })).map(({ second }) => second))];
}

const conversions = () =>
  descendantsOf(hub.process.pid).filter(({ pid }) => readProc(pid, 'cmdline').includes('s16be'));

test('plays only its own part of the file for a track of a cue sheet', async () => {
  const { client, path, sdp, track } = await open(['Folders', 'Media', 'Cut 2'], 'l16');
  expect(sdp).toMatch('a=range:npt=0.000-2.000');
  await client.ask('PLAY', path, { Range: 'npt=0.5-' });
  await expect.poll(() => track.reports.at(-1)?.isBye).toBe(true);
  expect(track.packets.reduce((bytes, { payload }) => bytes + payload.length, 0)).toBe(1.5 * 44_100 * 4);
  expect(secondsIn(track.packets)).toEqual([2, 3]);
});

test('relays a station, which has no length and no seeking', async () => {
  const { client, path, sdp, track } = await open(['Playlists', 'stations', 'Live'], 'l16');
  expect(sdp).toMatch('a=range:npt=now-');
  expect((await client.ask('PLAY', path, { Range: 'npt=5-' })).headers.range).toBe('npt=now-');
  await expect.poll(() => track.packets.length).toBeGreaterThan(50);
  expect(secondsIn(track.packets.slice(0, 50))).toEqual([0]);
});

test('has an FFmpeg only while it plays', async () => {
  const { client, path, sdp, track } = await open(['Folders', 'Media', 'long'], 'l16');
  expect(sdp).toMatch('a=marker:- 1500;Part%20two\r\n');
  await expect.poll(conversions).toHaveLength(0);
  await client.ask('PLAY', path, { Range: 'npt=60-' });
  expect(conversions()).toHaveLength(1);
  await expect.poll(() => track.packets.length).toBeGreaterThan(10);
  const paused = await client.ask('PAUSE', path);
  await expect.poll(conversions).toHaveLength(0);
  expect((await client.ask('PLAY', path)).headers.range).toBe(paused.headers.range);
  expect(conversions()).toHaveLength(1);
  await client.ask('TEARDOWN', path);
  await expect.poll(conversions).toHaveLength(0);
});
