import { join } from 'node:path';
import { writePrivateFile } from '../data-folder/files.ts';
import { newSecret } from '../data-folder/secrets.ts';
import type { Supervision } from './child.ts';
import { runFolder } from './child-records.ts';
import { LOOPBACK } from './ports.ts';
import { type Server, supervise } from './supervise.ts';

/** Redis holds only what may be lost, so nothing is saved. */
export async function startRedis(port: number, supervision: Supervision): Promise<Server> {
  const password = newSecret();
  const folder = runFolder(supervision.data);
  const config = join(folder, 'redis.conf');
  const lines = [`bind ${LOOPBACK}`, `port ${port}`, `requirepass ${password}`, 'save ""', `dir ${quoted(folder)}`];
  // Its housekeeping is most of what an idle Redis costs. Less often than this, BullMQ would think a wait had hung.
  lines.push('hz 2');
  writePrivateFile(config, `${lines.join('\n')}\n`);
  const { stop } = await supervise(
    {
      name: 'redis',
      // Redis 7 takes the name of its config file for a pattern.
      command: ['redis-server', config.replace(/[[*?]/g, '[$&]')],
      stopSignal: 'SIGTERM',
      ready: /Ready to accept connections/,
      trouble: / # .*(error|failed|fatal|could not|can't|crashed)(?<!WARNING.*)|FATAL/i,
    },
    supervision,
  );
  return { url: `redis://:${password}@${LOOPBACK}:${port}`, stop };
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
