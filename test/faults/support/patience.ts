import { setTimeout as delay } from 'node:timers/promises';
import { beforeEach, expect, vi } from 'vitest';

export const RECOVERY_MS = 10_000;
const PATIENCE_MS = 40_000;

/** Gives the first result of `attempt` that is not a failure. */
export const eventually = (attempt, interval = 100) => vi.waitFor(attempt, { timeout: PATIENCE_MS, interval });

/** Tries each check until it passes, and fails if any took more than ten seconds from `since`. Logs the slowest. */
export async function expectRecovery(fault, since, checks) {
  const times = await Promise.all(
    Object.entries(checks).map(async ([name, check]) => {
      for (let failure; ; await delay(200)) {
        const leftMs = since + PATIENCE_MS - performance.now();
        if (leftMs < 0) throw new Error(`${name} never recovered from ${fault}`, { cause: failure });
        const giveUp = new AbortController();
        const hung = delay(leftMs, undefined, giveUp).then(() => Promise.reject(failure ?? new Error('It hangs')));
        try {
          await Promise.race([check(), hung]);
          return { name, ms: Math.round(performance.now() - since) };
        } catch (error) {
          failure = error;
        } finally {
          giveUp.abort();
        }
      }
    }),
  );
  const listed = (some) => some.map(({ name, ms }) => `${name} ${ms} ms`).join(', ');
  times.sort((a, b) => b.ms - a.ms);
  process.stdout.write(`Well again after ${fault}: ${listed(times.slice(0, 3))}\n`);
  const late = times.filter(({ ms }) => ms > RECOVERY_MS);
  expect.soft(listed(late), `too late after ${fault}`).toBe('');
}

/** A failure here is seldom clear without the end of the hub's log. */
export function showLogOnFailure(output) {
  beforeEach(({ onTestFailed }) => {
    onTestFailed(() => {
      const lines = output()
        .replace(/"stack":".*?[^\\]"/g, '')
        .split('\n');
      process.stdout.write(`${lines.slice(-60).join('\n')}\n`);
    });
  });
}
