// A transcode worker alone, with its settings as JSON in the first argument.
import { connectBus, createLog } from '@hearth/runtime';
import { startTranscode } from '../../services/transcode/src/index.ts';

const settings = JSON.parse(process.argv[2]);
const log = createLog('silent');
const bus = await connectBus(settings.natsUrl, log);
await startTranscode(settings, { bus, log, redisUrl: settings.redisUrl });
await bus.flush();
console.log('ready');
