import { catalog, diagnostics, gateway, messageOf, peers } from '@hearth/contracts';
import {
  type Connections,
  createHttpServer,
  follow,
  listen,
  RequestLog,
  type RunningService,
  sendProblem,
} from '@hearth/runtime';
import { addApiRoutes } from './api/routes.ts';
import { CatalogPages } from './cards/catalog-pages.ts';
import { Clients } from './clients.ts';
import { contentDirectoryService } from './content-directory/service.ts';
import { withWriting } from './content-directory/writable.ts';
import { WrittenLists } from './content-directory/written-lists.ts';
import { classifyUpnpRequest } from './diagnostics/classify.ts';
import { ProfileOverrides } from './diagnostics/overrides.ts';
import { Subscriptions } from './events/subscriptions.ts';
import { Devices, MAIN_DEVICE_KEY } from './identity/devices.ts';
import { addListeningRoute } from './listening.ts';
import { startLiveEvents } from './live/live-events.ts';
import { addRelayRoutes } from './relay/routes.ts';
import { ApiClients } from './servers/api-clients.ts';
import { allowsUpnpWrites, type GatewaySettings } from './settings.ts';
import { addSyncPeerRoutes } from './sync/routes.ts';
import { connectionManagerService } from './upnp/connection-manager.ts';
import { announcementOf } from './upnp/description.ts';
import { registrarService } from './upnp/registrar.ts';
import { addUpnpRoutes } from './upnp/routes.ts';
import { addWebRoutes } from './web/routes.ts';
import { Transfers } from './writing/transfers.ts';

export type { GatewaySettings };

export async function startGateway(settings: GatewaySettings, connections: Connections): Promise<RunningService> {
  const { bus, log } = connections;
  const devices = new Devices();
  const overrides = new ProfileOverrides(connections);
  const clients = new Clients(settings, overrides);
  const requests = new RequestLog();
  const subscriptions = new Subscriptions(log);
  const transfers = new Transfers(bus, log);
  const pages = new CatalogPages(connections);
  const lists = new WrittenLists(bus);
  const readOnly = contentDirectoryService({ bus, pages, lists });
  const contentDirectory = allowsUpnpWrites(settings) ? withWriting(readOnly, bus, transfers) : readOnly;
  const services = [contentDirectory, connectionManagerService, registrarService];

  const recording = { requests, classify: classifyUpnpRequest };
  const server = createHttpServer(settings, log, recording);
  addUpnpRoutes(server, { bus, devices, clients, services, subscriptions, recording, log });
  const live = startLiveEvents(settings, connections);
  addApiRoutes(server, {
    bus,
    settings,
    devices,
    live,
    apiClients: new ApiClients(),
    diagnosticParts: { requests, clients, overrides },
  });
  addRelayRoutes(server, bus, settings.adminToken);
  addSyncPeerRoutes(server, bus, settings.adminToken);
  addListeningRoute(server, bus, settings.name);
  server.get('/readyz', async (_request, reply) => {
    try {
      await bus.ask(catalog.browse, { id: devices.get(MAIN_DEVICE_KEY).rootId, offset: 0, limit: 1 });
      return { status: 'ready' };
    } catch (error) {
      return sendProblem(reply, 503, messageOf(error));
    }
  });
  if (settings.webFolder) addWebRoutes(server, settings.webFolder);
  // Before anything is announced, so that the description can be fetched as soon as a device hears of it.
  await listen(server, settings.port).catch(async (error: unknown) => {
    pages.stop();
    await Promise.all([live.stop(), lists.stop()]);
    throw error;
  });

  const listeners = [
    bus.answer(gateway.devices, () => ({
      devices: devices.all().map((device) => announcementOf(device, services, settings.port)),
    })),
    bus.answer(gateway.clientProfile, ({ address }) => ({ profile: clients.profileAt(address) })),
    bus.answer(diagnostics.overrides, () => Object.fromEntries(overrides.all())),
    bus.on(catalog.changed, () => subscriptions.hint(contentDirectory)),
  ];

  const renderers = follow(connections, [peers.changed, peers.reset], async () =>
    clients.setPeers((await bus.ask(peers.list, {})).peers),
  );

  async function stop(): Promise<void> {
    for (const unsubscribe of listeners) unsubscribe();
    await server.close();
    subscriptions.endAll();
    transfers.stopAll();
    pages.stop();
    await Promise.all([devices.stop(), renderers.stop(), live.stop(), lists.stop()]);
  }

  await devices
    .load(settings.name, connections, () => overrides.load())
    .catch(async (error: unknown) => {
      await stop();
      throw error;
    });
  return { stop };
}
