import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { holdingsOf, startSoak } from '../support/soak.ts';
import { percentile, report } from './figures.ts';
import { memoryMb } from './footprint.ts';
import { MINUTES } from './options.ts';
import { writeTracks } from './tracks.ts';

const PAUSE_MS = 200;
/** The first third is for warming up, and the other two are compared. */
const PARTS = 3;
const SAMPLES_A_PART = 5;
const ALLOWED_GROWTH = { liveMb: 3, allMb: 40, descriptors: 4 };

async function liveMb(hub) {
  const printed = () => [...hub.output().matchAll(/^live bytes: (\d+)\n/gm)];
  const before = printed().length;
  hub.process.kill('SIGUSR2');
  await expect.poll(() => printed().length).toBeGreaterThan(before);
  return printed().at(-1)[1] / 2 ** 20;
}

const mediansOf = (samples) =>
  Object.fromEntries(
    Object.keys(ALLOWED_GROWTH).map((name) => [
      name,
      percentile(
        samples.map((sample) => sample[name]),
        50,
      ),
    ]),
  );

test('memory, descriptors and child processes under mixed use', { timeout: (MINUTES + 10) * 60_000 }, async () => {
  const { hub, use } = await startSoak({
    fill: (folder) => writeTracks(folder, 1000),
    env: { NODE_OPTIONS: `--import=${new URL('heap-probe.ts', import.meta.url)}` },
  });
  const parts = [];
  let rounds = 0;
  while (parts.length < PARTS) {
    const samples = [];
    while (samples.length < SAMPLES_A_PART) {
      const end = performance.now() + (MINUTES * 60_000) / PARTS / SAMPLES_A_PART;
      for (; performance.now() < end; await delay(PAUSE_MS)) await use(rounds++);
      await expect.poll(() => holdingsOf(hub).children).toBe(0);
      samples.push({ liveMb: await liveMb(hub), allMb: memoryMb(hub.process.pid), ...holdingsOf(hub) });
    }
    parts.push(mediansOf(samples));
    report('soak', { minute: Math.round((10 * MINUTES * parts.length) / PARTS) / 10, rounds, ...parts.at(-1) });
  }
  const [, warm, last] = parts;
  for (const [name, allowed] of Object.entries(ALLOWED_GROWTH)) {
    expect.soft(last[name], name).toBeLessThanOrEqual(warm[name] + allowed);
  }
});
