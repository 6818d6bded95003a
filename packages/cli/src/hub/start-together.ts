import type { RunningService } from '@hearth/runtime';

/** Waits for every start, even when one fails, so that whatever did start is stopped when `started` is disposed of. */
export async function startTogether<const T extends readonly Promise<RunningService>[]>(
  started: AsyncDisposableStack,
  starts: T,
): Promise<{ -readonly [K in keyof T]: Awaited<T[K]> }> {
  const outcomes = await Promise.allSettled(starts);
  const running = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  started.defer(async () => {
    await Promise.all(running.map((each) => each.stop()));
  });
  return Promise.all(starts);
}
