import { linkSync } from 'node:fs';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rtspPath } from '../../packages/dlna/src/index.ts';
import { startCommand } from '../support/command.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { encode } from '../support/media/ffmpeg.ts';
import { writeSettled } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';
import { report } from './figures.ts';
import { processorSeconds } from './footprint.ts';

const SESSIONS = 100;
const SECONDS = 20;
const NOISE = ['-f', 'lavfi', '-i', 'anoisesrc=d=70:r=44100', '-ac', '2'];
const PAYLOADS = {
  mp3: { extension: 'mp3', options: ['-b:a', '320k'], clockRate: 90_000 },
  l16: { extension: 'wav', options: [], clockRate: 44_100 },
  asf: { extension: 'wma', options: ['-b:a', '192k'], clockRate: 1000 },
};

const folder = join(scratchFolder(), 'Media');
for (const [payload, { extension, options }] of Object.entries(PAYLOADS)) {
  const nameOf = (index) => join(folder, payload, `${index}.${extension}`);
  writeSettled(nameOf(0), encode(extension, [...NOISE, ...options]));
  for (let index = 1; index < SESSIONS; index++) linkSync(nameOf(0), nameOf(index));
}
const hub = await startHub({ folders: [folder] });
await hub.idle();

test.each([
  ['mp3', 'udp'],
  ['mp3', 'tcp'],
  ['l16', 'udp'],
  ['l16', 'tcp'],
  ['asf', 'udp'],
])('%s sessions over %s', async (payload, protocol) => {
  const paths = (await libraryOf(hub).list('Folders', 'Media', payload)).map(({ id }) => rtspPath(id, payload));
  expect(paths).toHaveLength(SESSIONS);
  const job = { port: hub.rtspPort, paths, protocol, clockRate: PAYLOADS[payload].clockRate, seconds: SECONDS };
  const [before, began] = [processorSeconds(hub.process.pid), performance.now()];
  const listener = join(import.meta.dirname, 'rtsp-listener.ts');
  const { code, stdout, stderr } = await startCommand([process.execPath, listener, JSON.stringify(job)]).ended;
  expect(code, stderr).toBe(0);
  const figures = JSON.parse(stdout);
  expect(figures.packets).toBeGreaterThan(SESSIONS * SECONDS * 10);
  const corePercent = Math.round(
    ((processorSeconds(hub.process.pid) - before) * 100_000) / (performance.now() - began),
  );
  report('rtsp', { payload, protocol, sessions: paths.length, ...figures, corePercent, load: loadavg()[0] });
});
