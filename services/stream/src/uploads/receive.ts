import { open, rm } from 'node:fs/promises';
import { HearthError } from '@hearth/contracts';
import { explainWriteFailure, requireAllowedSize, requireRoom, type UploadLimits } from '@hearth/runtime';

/** Other uploads, and other programs, fill the drive too. */
const ROOM_CHECK_BYTES = 8 * 2 ** 20;

/** Writes a new file through to the disk, or leaves none. `size` is what was declared, if anything. */
export async function receive(
  chunks: AsyncIterable<Buffer>,
  { path, size }: { path: Buffer; size?: number },
  limits: UploadLimits,
): Promise<void> {
  try {
    await using file = await open(path, 'wx');
    let [received, checked] = [0, 0];
    for await (const chunk of chunks) {
      received += chunk.length;
      if (size !== undefined && received > size) {
        throw new HearthError('invalid', `The body is longer than the ${size} bytes that were declared`);
      }
      requireAllowedSize(received, limits);
      if (received - checked >= ROOM_CHECK_BYTES) {
        checked = received;
        await requireRoom(path, chunk.length, limits);
      }
      await file.appendFile(chunk);
    }
    if (size !== undefined && received < size) {
      throw new HearthError('invalid', `The body ended after ${received} of the ${size} bytes that were declared`);
    }
    await file.sync();
  } catch (error) {
    await rm(path, { force: true }).catch(() => {});
    throw explainWriteFailure(error, 'The file cannot be stored');
  }
}
