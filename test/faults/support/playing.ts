import { once } from 'node:events';
import { get } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { send } from '../../support/control-point.ts';

/** A player that has read the start of a file and is pausing. The file must be far larger than a socket's buffers. */
export async function startPlaying(url, original) {
  const request = get(url, { agent: false }).on('error', () => {});
  onTestFinished(() => void request.destroy());
  const [reply] = await once(request, 'response');
  expect(reply.statusCode).toBe(200);
  const chunks = reply.on('error', () => {})[Symbol.asyncIterator]();
  let position = 0;

  async function readTo(end) {
    while (position < end) {
      const { value } = await chunks.next();
      if (!value.equals(original.subarray(position, position + value.length)))
        throw new Error(`The stream differs from the file after byte ${position}`);
      position += value.length;
    }
  }

  await readTo(original.length / 4);
  return {
    playToEnd: () => readTo(original.length),
    /** On a new connection, as a player seeks or picks up a broken stream. */
    async resume(length = original.length - position) {
      const { status, bytes } = await send(url, { headers: { range: `bytes=${position}-${position + length - 1}` } });
      expect([status, bytes.equals(original.subarray(position, position + length))]).toEqual([206, true]);
    },
  };
}
