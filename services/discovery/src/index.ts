import { discovery, gateway } from '@hearth/contracts';
import { type Connections, follow, type RunningService, repeat } from '@hearth/runtime';
import { Announcer, type AnnouncerSettings } from './announcer.ts';
import type { InterfaceSettings } from './interfaces.ts';
import { type LinkEvents, Links } from './links.ts';
import { RendererTracker } from './renderers/tracker.ts';
import { createResponder } from './responder.ts';

export type DiscoverySettings = InterfaceSettings & AnnouncerSettings;

/** Node has no notice of network changes, and looking is one cheap system call. */
const INTERFACE_POLL_MS = 2000;

export async function startDiscovery(
  settings: DiscoverySettings,
  { bus, log }: Pick<Connections, 'bus' | 'log'>,
): Promise<RunningService> {
  const events: LinkEvents = {
    received(arrival) {
      renderers.receive(arrival.datagram, arrival.sender.address);
      responder.receive(arrival).catch((err: unknown) => log.error({ err }, 'a search could not be answered'));
    },
    opened(link, moved) {
      announcer.greet(link, moved);
      renderers.search(link.address);
    },
  };
  const renderersChanged = (): void => bus.publish(discovery.renderersChanged, {});
  const renderers = new RendererTracker(settings.allow, renderersChanged, log);
  const links = new Links(settings, events, log);
  const announcer = new Announcer(settings, () => links.all());
  const responder = createResponder(settings.allow, announcer, () => links.all(), log);

  await links.refresh();
  const polling = repeat(INTERFACE_POLL_MS, () => links.refresh().then(() => INTERFACE_POLL_MS));
  const following = follow({ bus, log }, gateway.devicesChanged, async () =>
    announcer.setDevices((await bus.ask(gateway.devices, {})).devices),
  );
  const answers = [
    bus.answer(discovery.status, () => links.status()),
    bus.answer(discovery.renderers, () => ({ renderers: renderers.all() })),
  ];
  renderersChanged();

  return {
    async stop() {
      for (const unsubscribe of answers) unsubscribe();
      renderers.stop();
      await Promise.all([polling.stop(), following.stop()]);
      await announcer.setDevices([]);
      links.close();
      responder.stop();
    },
  };
}
