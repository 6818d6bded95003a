import { join } from 'node:path';
import { writePrivateFile } from '../data-folder/files.ts';
import { newSecret } from '../data-folder/secrets.ts';
import type { Supervision } from './child.ts';
import { runFolder } from './child-records.ts';
import { LOOPBACK } from './ports.ts';
import { type Server, supervise } from './supervise.ts';

export async function startNats(port: number, supervision: Supervision): Promise<Server> {
  const token = newSecret();
  const config = join(runFolder(supervision.data), 'nats.conf');
  writePrivateFile(config, `listen: "${LOOPBACK}:${port}"\nlogtime: false\nauthorization { token: "${token}" }\n`);
  const { stop } = await supervise(
    {
      name: 'nats',
      command: ['nats-server', '--config', config],
      stopSignal: 'SIGINT',
      ready: /Server is ready/,
      trouble: /\[(WRN|ERR|FTL)\]/,
    },
    supervision,
  );
  return { url: `nats://${token}@${LOOPBACK}:${port}`, stop };
}
