// Each parser gives a result or its own error, in time that is in step with the size of its input.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzz } from './fuzzer.ts';
import { fileTargets } from './targets/files.ts';
import { headerTargets } from './targets/headers.ts';
import { mediaTargets } from './targets/media.ts';
import { mpdTargets } from './targets/mpd.ts';
import { rtspTargets } from './targets/rtsp.ts';
import { upnpTargets } from './targets/upnp.ts';

const SECONDS = Number(process.env.HEARTH_FUZZ_SECONDS ?? 0);
/** With fewer, the mutations would be trying little but a parser's first check. */
const LEAST_ACCEPTED_SHARE = 0.05;

const targets = [...upnpTargets, ...headerTargets, ...rtspTargets, ...mpdTargets, ...fileTargets, ...mediaTargets];

for (const target of targets) {
  test(target.name, { timeout: SECONDS * 1000 + 120_000 }, async ({ task }) => {
    const chosen = task.file.tasks.filter(({ mode }) => mode !== 'skip').length;
    const counts = await fuzz(target, { seed: fc.readConfigureGlobal().seed, seconds: SECONDS / chosen });
    if (SECONDS) {
      process.stdout.write(
        `${target.name}: ${counts.tried} inputs, ${counts.accepted} taken, ${counts.floods} floods\n`,
      );
    }
    expect(counts.accepted / counts.tried).toBeGreaterThan(LEAST_ACCEPTED_SHARE);
  });
}
