import { randomInt } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { HearthError } from '@hearth/contracts';
import { CHECKOUT } from '../locations.ts';
import { searchPath } from '../system/find-program.ts';
import { type InstallOptions, installPrograms } from '../system/install.ts';
import { BENCH_PROGRAMS, type SystemProgram, TEST_PROGRAMS } from '../system/programs.ts';

interface BenchOptions extends InstallOptions {
  readonly tracks?: number;
  readonly minutes?: number;
  readonly seed?: number;
}

interface TestOptions extends InstallOptions {
  readonly fuzz?: number;
  readonly seed?: number;
}

export function runTests(args: readonly string[], { fuzz, seed, ...options }: TestOptions): Promise<void> {
  if (seed !== undefined || fuzz) process.env.HEARTH_TEST_SEED = String(seed ?? randomInt(1e9));
  if (fuzz === undefined) return becomeVitest(args, TEST_PROGRAMS, options);
  process.env.HEARTH_FUZZ_SECONDS = String(fuzz);
  return becomeVitest([join(CHECKOUT, 'test/faults/fuzz/parsers.test.ts'), ...args], TEST_PROGRAMS, options);
}

export function runBenchmarks(
  names: readonly string[],
  { tracks, minutes, seed, ...options }: BenchOptions,
): Promise<void> {
  if (minutes !== undefined) process.env.HEARTH_BENCH_MINUTES = String(minutes);
  if (tracks !== undefined) process.env.HEARTH_BENCH_TRACKS = String(tracks);
  if (seed !== undefined) process.env.HEARTH_BENCH_SEED = String(seed);
  return becomeVitest(['--config', join(CHECKOUT, 'test/bench/vitest.config.ts'), ...names], BENCH_PROGRAMS, options);
}

/** Signals and the exit status are then vitest's own. */
async function becomeVitest(
  args: readonly string[],
  programs: readonly SystemProgram[],
  options: InstallOptions,
): Promise<void> {
  const privateNetwork = join(CHECKOUT, 'test/support/private-network');
  if (!existsSync(privateNetwork)) throw new HearthError('not-found', 'The tests run only in a checkout of Hearth');
  if (process.platform !== 'linux' || !process.execve) {
    throw new HearthError('unavailable', 'The tests need Linux, for its network namespaces');
  }
  await installPrograms(programs, options);

  const vitestArgs = args.map((arg) => (/\/|\.test\.ts$/.test(arg) && existsSync(arg) ? resolve(arg) : arg));
  const vitest = [process.execPath, join(CHECKOUT, 'node_modules/vitest/vitest.mjs'), 'run', ...vitestArgs];
  process.chdir(CHECKOUT);
  // The launcher has just made sure that this bundle is current, and it starts faster than the source.
  const nodeArgs = JSON.stringify([...process.execArgv, process.argv[1]]);
  const env = { ...process.env, PATH: searchPath(), HEARTH_TEST_NODE_ARGS: nodeArgs };
  process.execve(privateNetwork, [privateNetwork, ...vitest], env);
}
