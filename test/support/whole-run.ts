import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUpRun() {
  if (process.env.HEARTH_TEST_NETWORK !== 'private') {
    throw new Error('The tests send multicast, so they run only on a private network: use ./hearth test [FILE...]');
  }
  // The workers share what FFmpeg has made for any of them.
  const encoded = mkdtempSync(join(tmpdir(), 'hearth-media-'));
  process.env.HEARTH_TEST_ENCODED = encoded;
  return () => rmSync(encoded, { recursive: true, force: true });
}
