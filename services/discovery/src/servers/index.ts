import type { Connections, RunningService } from '@hearth/runtime';
import type { PeerDirectory } from '../peers/directory.ts';

/** Answers the questions about other media servers. */
export async function startServerControl(
  _directory: PeerDirectory,
  _connections: Pick<Connections, 'bus' | 'log'>,
): Promise<RunningService> {
  return { async stop() {} };
}
