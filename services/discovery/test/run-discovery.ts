// The service in a process of its own, which a test can put in another network namespace.
import { connectBus, createLog } from '@hearth/runtime';
import { startDiscovery } from '../src/index.ts';

const { natsUrl, postgresUrl, ...settings } = JSON.parse(process.argv[2]);
const log = createLog('error');
const bus = await connectBus(natsUrl, log);
const service = await startDiscovery(settings, { bus, log, postgresUrl });
// No process.exit: the process ends only if stop leaves no socket or timer behind.
process.once('SIGTERM', () => service.stop().then(() => bus.close()));
