import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, onTestFinished } from 'vitest';
import { partSizes } from '../../support/writing.ts';
import { eventually, expectRecovery } from './patience.ts';
import { startPlaying } from './playing.ts';
import { createWriters } from './writers.ts';

const SINGLES = 300;

/** Each victim once, or with HEARTH_TEST_KILLS that many, each at a moment and for a time drawn from the seed. */
export async function plannedKills(victims) {
  const numRuns = Number(process.env.HEARTH_TEST_KILLS ?? 0);
  if (!numRuns) return victims.map((victim) => ({ victim, scanMs: 0, editMs: 0, outageMs: 0 }));
  const upTo = (max) => fc.noBias(fc.nat(max));
  const victim = fc.noBias(fc.constantFrom(...victims));
  return fc.sample(fc.record({ victim, scanMs: upTo(600), editMs: upTo(40), outageMs: upTo(8000) }), { numRuns });
}

/**
 * Kills something while a scan, two streams, two uploads, a thumbnail job and every kind of edit are under way.
 * `fault.kill()` does so before it returns, and `fault.end()` starts the victim again where that is not the hub's job.
 */
export async function killRound(home, gate, { victim, scanMs, editMs, outageMs }, fault) {
  const { library } = home;
  const last = home.batches.at(-1);
  const batch = home.nextBatch(SINGLES);
  const writers = await createWriters(home, last);
  onTestFinished(() => {
    gate.open();
    for (const writer of writers) writer.stop();
  });
  await Promise.all(writers.map((writer) => writer.writeNext()));

  const [playing, listening] = await Promise.all([startPlaying(home.concert.url, home.concert.bytes), home.listen()]);
  onTestFinished(listening.close);
  const sending = home.startUpload(home.newUpload());
  await eventually(() => expect(partSizes(join(home.media, 'inbox'))).toEqual([sending.sentBytes]), 10);

  gate.shut();
  const requests = [home.thumbnail(last.video).catch(() => {})];
  await eventually(() => expect(gate.holds('ffmpeg')).toBe(true), 10);
  batch.arrive();
  await eventually(async () => expect(await home.tracksOf(batch.name)).not.toEqual([]), 30);
  await delay(scanMs);
  expect(await library.get('status')).toMatchObject({
    scan: { state: 'scanning' },
    library: { videos: home.batches.length - 1 },
  });
  requests.push(home.upload().catch(() => {}));
  for (const writer of writers) writer.start();
  await eventually(
    async () => expect(await home.library.object(last.albums[2].tracks[0].id)).toHaveProperty('stickers'),
    1,
  );
  await delay(editMs);
  expect(writers.filter((writer) => !writer.isInFlight()).map(({ name }) => name)).not.toContain('REST playlist');

  const killed = fault.kill();
  let faultEndedAt = performance.now();
  await killed;
  gate.open();
  requests.push(sending.finish().catch(() => {}));
  if (fault.endsStreams) await expect(playing.playToEnd()).rejects.toThrow('aborted');
  else {
    const heard = listening.packets.length;
    await playing.resume(1000);
    await playing.playToEnd();
    await eventually(() => expect(listening.packets.length).toBeGreaterThan(heard + 10), 10);
    const sound = Buffer.concat(listening.packets.map(({ payload }) => payload)).swap16();
    expect(home.concert.bytes.indexOf(sound)).toBe(home.concert.bytes.indexOf('data') + 8);
  }
  listening.close();
  if (fault.end) {
    await delay(outageMs);
    faultEndedAt = performance.now();
  }
  const stopped = writers.map((writer) => writer.stop());
  await fault.end?.();

  await expectRecovery(`the loss of ${victim}`, faultEndedAt, {
    ...home.protocols(),
    'the interrupted scan': home.scanned,
    'the interrupted thumbnail job': () => home.thumbnail(last.video),
    'answers to the requests in flight': () => Promise.all([...stopped, ...requests.slice(1)]),
    ...(fault.endsStreams && { 'the broken stream': () => playing.resume() }),
  });
  await Promise.all(writers.map((writer) => writer.writeNext().then(writer.verify)));
  await home.takeStock(batch);
  await eventually(home.verifyUploads);
  await home.verifyLibrary();
  return writers.filter(({ isCleared }) => !isCleared);
}
