import { discovery } from '@hearth/contracts';
import type { Connections, RunningService } from '@hearth/runtime';
import { Announcer, type AnnouncerSettings } from './announcer.ts';
import { followHostedDevices } from './hosted-devices.ts';
import type { InterfaceSettings } from './interfaces.ts';
import { type LinkEvents, Links } from './links.ts';
import { repeat } from './repeat.ts';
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
      responder.receive(arrival).catch((err: unknown) => log.error({ err }, 'a search could not be answered'));
    },
    opened: (link, moved) => announcer.greet(link, moved),
  };
  const links = new Links(settings, events, log);
  const announcer = new Announcer(settings, () => links.all());
  const responder = createResponder(settings.allow, announcer, () => links.all(), log);

  await links.refresh();
  const polling = repeat(INTERFACE_POLL_MS, () => links.refresh().then(() => INTERFACE_POLL_MS));
  const following = followHostedDevices({ bus, log }, (devices) => announcer.setDevices(devices));
  const stopAnswering = bus.answer(discovery.status, () => links.status());

  return {
    async stop() {
      stopAnswering();
      await Promise.all([polling.stop(), following.stop()]);
      await announcer.setDevices([]);
      links.close();
      responder.stop();
    },
  };
}
