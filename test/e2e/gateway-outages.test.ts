import { gateway } from '@hearth/contracts';
import { settingsSchema } from '@hearth/runtime';
import { expect, test } from 'vitest';
import { startCatalog } from '../../services/catalog/src/index.ts';
import { startGateway } from '../../services/gateway/src/index.ts';
import { quietLog, startBus } from '../support/bus.ts';
import { controlPoint } from '../support/control-point.ts';
import { startPostgres } from '../support/postgres.ts';
import { atEnd, freePort, scratchFolder } from '../support/scratch.ts';

test('the gateway starts before everything else, works as each part arrives, and keeps its UDN', async () => {
  const [{ bus }, postgres] = [await startBus(), await startPostgres()];
  const port = await freePort();
  const settings = { ...settingsSchema.parse({ name: 'Den', data: scratchFolder(), port }), adminToken: 'token' };
  const connections = { bus, log: quietLog, postgresUrl: postgres.url };
  const url = `http://127.0.0.1:${port}`;
  const statusOf = async (path) => (await fetch(url + path)).status;
  let announcements = 0;
  bus.on(gateway.devicesChanged, () => void announcements++);

  await postgres.stop();
  let running = await startGateway(settings, connections);
  atEnd(() => running.stop());
  expect(await Promise.all(['/healthz', '/readyz', '/upnp/hub/description.xml'].map(statusOf))).toEqual([
    200, 503, 503,
  ]);
  await expect(bus.ask(gateway.devices, {})).rejects.toMatchObject({ code: 'unavailable' });

  await postgres.start();
  await expect.poll(() => announcements).toBe(1);
  const client = await controlPoint(url);
  await expect(client.browse('0')).rejects.toMatchObject({ code: 501, message: expect.stringContaining('catalog') });
  expect(await statusOf('/readyz')).toBe(503);

  const catalog = await startCatalog(settings, connections);
  atEnd(() => catalog.stop());
  await expect.poll(() => statusOf('/readyz')).toBe(200);
  const { network } = await (await fetch(`${url}/api/v1/status`)).json();
  expect(network).toEqual({ interfaces: [], warnings: [expect.stringContaining('discovery')] });

  await running.stop();
  running = await startGateway(settings, connections);
  expect((await bus.ask(gateway.devices, {})).devices).toMatchObject([{ udn: client.device.UDN, port }]);
});
