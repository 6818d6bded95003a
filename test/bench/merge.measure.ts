import { writeFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { expect, test } from 'vitest';
import { startHub } from '../support/hub.ts';
import { mergingOn } from '../support/merging.ts';
import { startMinidlna } from '../support/peers.ts';
import { readProc } from '../support/processes.ts';
import { scratchFolder } from '../support/scratch.ts';
import { report } from './figures.ts';
import { memoryMb } from './footprint.ts';
import { TRACKS } from './options.ts';
import { writeTracks } from './tracks.ts';

const MAX_EXTRA_MB = 100;
const SAMPLE_MS = 250;

const folder = writeTracks(scratchFolder(), TRACKS);
const server = await startMinidlna({ folder, timeout: 800_000 });
const hub = await startHub({ folders: [scratchFolder()] });
const library = mergingOn(hub);

const megabytes = (pid, field) =>
  Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(readProc(pid, 'status'))[1]) / 1024;

test('merging a library from MiniDLNA', async () => {
  const { pid } = hub.process;
  await library.found(server);
  await hub.idle();
  // This makes the kernel's peak start again from the present size.
  writeFileSync(`/proc/${pid}/clear_refs`, '5');
  const [hubBefore, wholeBefore] = [megabytes(pid, 'VmRSS'), memoryMb(pid)];
  let wholePeak = wholeBefore;
  const sampling = setInterval(() => {
    wholePeak = Math.max(wholePeak, memoryMb(pid));
  }, SAMPLE_MS);

  const began = performance.now();
  await library.merge(server);
  const seconds = (performance.now() - began) / 1000;
  clearInterval(sampling);
  const extraMb = megabytes(pid, 'VmHWM') - hubBefore;
  const merged = (await hub.idle()).library;

  const again = performance.now();
  expect((await hub.rescan()).library.revision).toBe(merged.revision);
  report('merge', {
    tracks: merged.tracks,
    seconds: Math.round(seconds),
    unchangedSeconds: Math.round((performance.now() - again) / 1000),
    hubBeforeMb: Math.round(hubBefore),
    hubExtraMb: Math.round(extraMb),
    withServersExtraMb: Math.round(wholePeak - wholeBefore),
    load: loadavg()[0],
  });
  expect(merged).toMatchObject({ tracks: TRACKS, albums: Math.ceil(TRACKS / 10), problems: 0 });
  expect(extraMb).toBeLessThan(MAX_EXTRA_MB);
});
