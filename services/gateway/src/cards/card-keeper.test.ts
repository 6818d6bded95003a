import { catalog } from '@hearth/contracts';
import { expect, onTestFinished, test, vi } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { CardKeeper } from './card-keeper.ts';

test('a run of changes is read every ten seconds, and a second after its end', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [listeners, looks, start] = [new Map(), [], performance.now()];
  const bus = {
    on(event, listener) {
      listeners.set(event, listener);
      return () => {};
    },
    async ask() {
      looks.push(Math.round((performance.now() - start) / 1000));
      return { mark: {}, edition: `${looks.length}`, isWhole: true, numbers: [] };
    },
  };
  const keeper = new CardKeeper({ bus, log: quietLog });
  for (let change = 0; change <= 60; change++) {
    listeners.get(catalog.changed)();
    await vi.advanceTimersByTimeAsync(400);
  }
  await vi.advanceTimersByTimeAsync(60_000);
  expect(looks).toEqual([10, 20, 25]);
  expect([keeper.at('3'), keeper.at('2')].map(Boolean)).toEqual([true, false]);
  keeper.stop();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([looks.length, vi.getTimerCount()]).toEqual([3, 0]);
});
