import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MAX_PENDING, MAX_PENDING_PER_ADDRESS, PendingReplies } from './pending-replies.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function answered(askers) {
  const pending = new PendingReplies();
  const replies = [];
  for (const asker of askers) pending.add(asker, 'ssdp:all', 100, () => replies.push(asker.address));
  vi.advanceTimersByTime(99);
  expect(replies).toEqual([]);
  vi.advanceTimersByTime(1);
  return replies;
}

test('copies of a waiting search get one answer', () => {
  expect(answered(Array(3).fill({ address: '10.0.0.2', port: 5000 }))).toEqual(['10.0.0.2']);
});

test('a chatty device does not crowd out another', () => {
  const chatter = Array.from({ length: 1000 }, (_, port) => ({ address: '10.0.0.2', port }));
  const replies = answered([...chatter, { address: '10.0.0.3', port: 1 }]);
  expect(replies).toEqual([...Array(MAX_PENDING_PER_ADDRESS).fill('10.0.0.2'), '10.0.0.3']);
});

test('the total is bounded', () => {
  const crowd = Array.from({ length: 1000 }, (_, n) => ({ address: `10.0.${n >> 8}.${n & 255}`, port: 1 }));
  expect(answered(crowd)).toHaveLength(MAX_PENDING);
});
