import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { peers } from '@hearth/contracts';
import { describe, test, vi } from 'vitest';
import { createMachine } from '../../../../test/support/machines.ts';
import { startGerbera, startMinidlna } from '../../../../test/support/peers.ts';
import { scratchFolder } from '../../../../test/support/scratch.ts';
import { overhear, record } from '../../../../test/support/ssdp.ts';
import { deviceXml, RENDERER, SERVER, socketOn, startDevice } from '../../test/device.ts';
import { startDiscoveryOn } from '../../test/discovery.ts';

const [HUB, NAS] = ['192.168.5.1', '192.168.5.2'];
const hosted = { udn: 'uuid:HUB', deviceType: SERVER, serviceTypes: [], port: 8300, descriptionPath: '/d.xml' };
const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

async function home() {
  const [host, nas] = await Promise.all([createMachine(), createMachine()]);
  host.connect('eth0', `${HUB}/24`, nas, 'eth0', `${NAS}/24`);
  return { host, nas };
}

describe.concurrent('real servers', () => {
  test.for(['beside the hub', 'on another machine'])('%s are found, also after a kill', async (where, { expect }) => {
    const { host, nas } = await home();
    const [machine, address] = where === 'beside the hub' ? [host, HUB] : [nas, NAS];
    // Gerbera cannot start while an IPv6 address is still being tried.
    await until(() => expect(String(machine.ip('address show dev eth0'))).toMatch(/inet6 .* scope link *\n/));
    const options = { folder: scratchFolder(), machine, interface: 'eth0', address };
    const servers = await Promise.all([startMinidlna(options), startGerbera(options)]);
    const hub = await startDiscoveryOn(host);
    const listed = async ({ id }) => (await hub.list()).find((peer) => peer.id === id);

    async function survives(server) {
      const isListed = async () =>
        expect(await listed(server)).toMatchObject({
          type: 'server',
          name: server.name,
          location: server.location,
          address,
        });
      await until(isListed);
      const { boot } = await listed(server);
      await server.kill();
      await server.start();
      await until(async () => expect((await listed(server))?.boot ?? boot).not.toBe(boot));
      await until(isListed);
    }
    // Beside the hub, MiniDLNA gives no sign of a quick restart, and simply stays listed.
    await Promise.all(servers.slice(machine === host ? 1 : 0).map(survives));
    await until(() => expect(servers.map(({ id }) => hub.changesOf(id)[0])).toEqual(['found', 'found']));

    await Promise.all(servers.map((server) => server.kill()));
    await hub.bus.ask(peers.rescan, {});
    await until(() => expect(servers.map(({ id }) => hub.changesOf(id).at(-1))).toEqual(['lost', 'lost']));
    await Promise.all(servers.map((server) => server.start()));
    await until(() => expect(servers.map(({ id }) => hub.changesOf(id).at(-1))).toEqual(['found', 'found']));
  });
});

test.concurrent('MiniDLNA beside the hub, whose notices cannot be heard there, is followed unasked', async ({
  expect,
}) => {
  const { host, nas } = await home();
  const searchesOutside = [];
  const outside = await socketOn(nas, 'udp', '239.255.255.250', 1900);
  outside.on(
    'message',
    (datagram) => datagram.includes('M-SEARCH') && searchesOutside.push(/^ST: (.*)/m.exec(datagram)[1]),
  );
  outside.addMembership('239.255.255.250', NAS);
  const hub = await startDiscoveryOn(host);
  const server = await startMinidlna({ folder: scratchFolder(), machine: host, interface: 'eth0', address: HUB });
  await until(() => expect(hub.changesOf(server.id)).toEqual(['found']));
  await server.kill();
  await until(() => expect(hub.changesOf(server.id)).toEqual(['found', 'lost']));
  // The polls are for servers only, and none of them left the machine.
  const count = (type) => searchesOutside.filter((target) => target === type).length;
  expect(count(SERVER)).toBeGreaterThan(0);
  await until(() => expect(count(SERVER)).toBe(count(RENDERER)));
});

test.concurrent('the allow-list narrows announcing and tracking at once, and outlasts a restart', async ({
  expect,
}) => {
  const { host, nas } = await home();
  const phone = await createMachine();
  host.connect('wlan0', '10.4.0.1/24', phone, 'eth0', '10.4.0.2/24');
  const heard = await overhear(nas, NAS);
  const wired = Object.assign(await startDevice(nas, NAS, { name: 'Wired' }), { answers: true });
  const wireless = Object.assign(await startDevice(phone, '10.4.0.2', { name: 'Wireless' }), { answers: true });
  // The hub's own devices are left out, whoever describes them.
  wired.xml = `<root>${deviceXml(wired.id, { name: 'Wired', more: `<deviceList>${deviceXml('hub')}</deviceList>` })}</root>`;
  // Stands in for a radio, which a namespace cannot have.
  const tools = scratchFolder();
  const listing = 'phy#0\n\tInterface wlan0\n\t\tifindex 3\n\t\tssid Caf\\xc3\\xa9 net\n\t\ttype managed';
  writeFileSync(join(tools, 'iw'), `#!/bin/sh\ncat <<'END'\n${listing}\nEND\n`, { mode: 0o755 });
  const options = { devices: [hosted], env: { PATH: `${tools}:${process.env.PATH}` } };
  let hub = await startDiscoveryOn(host, options);
  const names = async () => (await hub.list()).map(({ name }) => name).sort();
  const networks = async () => [...new Set((await hub.status()).interfaces.map(({ name }) => name))];
  await until(async () => expect(await names()).toEqual(['Wired', 'Wireless']));
  await until(() => expect(heard.map(({ USN }) => USN)).toContain(hosted.udn));

  const list = { enabled: true, entries: ['Café net', "o'\0"] };
  expect(await hub.bus.ask(peers.setAllowList, { ...list, entries: [...list.entries, 'Café net'] })).toEqual(list);
  expect([await names(), await networks()]).toEqual([['Wireless'], ['wlan0']]);
  await until(() => expect(heard.findLast(({ USN }) => USN === hosted.udn).NTS).toBe('ssdp:byebye'));
  expect(hub.changesOf(wired.id)).toEqual(['found', 'lost']);

  hub.child.kill('SIGTERM');
  expect(await once(hub.child, 'exit')).toEqual([0, null]);
  // Once any program listens there, Linux hands the hub that network's announcements too.
  await overhear(host, HUB);
  heard.length = 0;
  hub = await startDiscoveryOn(host, { ...options, database: hub.database });
  expect(await hub.bus.ask(peers.allowList, {})).toEqual(list);
  wired.alive();
  wireless.alive();
  await until(async () => expect(await names()).toEqual(['Wireless']));
  expect(heard.filter(({ from }) => from === HUB)).toEqual([]);

  await hub.bus.ask(peers.setAllowList, { ...list, enabled: false });
  await until(async () => expect(await names()).toEqual(['Wired', 'Wireless']));
});

test.concurrent('IPv6 is announced, answered and tracked, apart from IPv4', async ({ expect }) => {
  const [host, nas] = await Promise.all([createMachine(), createMachine()]);
  host.ip(`link add br-lan type veth peer name eth0 netns ${nas.pid}`);
  for (const [machine, name, last] of [
    [host, 'br-lan', 1],
    [nas, 'eth0', 2],
  ]) {
    const addresses = [`192.168.5.${last}/24`, `fe80::${last}/64 nodad`, `fd00::${last}/64 nodad`];
    machine.ip(
      `link set ${name} addrgenmode none`,
      `link set ${name} up`,
      ...addresses.map((each) => `address add ${each} dev ${name}`),
    );
  }
  async function overhear6(group, bound) {
    const socket = await socketOn(nas, 'udp', bound, 1900);
    socket.addMembership(group, '::%eth0');
    return record(socket);
  }
  const heard = [
    await overhear(nas, NAS),
    await overhear6('ff02::c', 'ff02::c%eth0'),
    await overhear6('ff05::c', 'ff05::c'),
  ];
  const hub = await startDiscoveryOn(host, { devices: [hosted] });
  const said = (messages) => [...new Set(messages.map(({ HOST, LOCATION }) => `${HOST} ${LOCATION}`))];
  await until(() =>
    expect(heard.map(said)).toEqual([
      [`239.255.255.250:1900 http://${HUB}:8300/d.xml`],
      ['[FF02::C]:1900 http://[fe80::1]:8300/d.xml'],
      ['[FF05::C]:1900 http://[fd00::1]:8300/d.xml'],
    ]),
  );

  const searches = [];
  for (const [from, group, host] of [
    ['fe80::2%eth0', 'ff02::c%eth0', 'fe80::1'],
    ['fd00::2', 'ff02::c%eth0', 'fd00::1'],
    ['fd00::2', 'ff05::c', 'fd00::1'],
  ]) {
    const socket = await socketOn(nas, 'udp', from);
    socket.setMulticastInterface('::%eth0');
    const replies = record(socket);
    socket.send(`M-SEARCH * HTTP/1.1\r\nMAN: "ssdp:discover"\r\nMX: 0\r\nST: ${SERVER}\r\n\r\n`, 1900, group);
    await until(() => expect(replies).not.toEqual([]));
    searches.push([replies, `http://[${host}]:8300/d.xml`]);
  }

  const onSite = await startDevice(nas, 'fd00::2');
  const onLink = Object.assign(await startDevice(nas, 'fd00::2', { group: 'ff02::c' }), { answers: true });
  const onIpv4 = await startDevice(nas, NAS, { id: onSite.id });
  const addresses = async () => Object.fromEntries((await hub.list()).map(({ id, addresses }) => [id, addresses]));
  onSite.alive();
  await hub.bus.ask(peers.rescan, {});
  await until(async () => expect(await addresses()).toEqual({ [onSite.id]: ['fd00::2'], [onLink.id]: ['fd00::2'] }));
  onIpv4.alive();
  await until(async () => expect((await addresses())[onSite.id]).toEqual([NAS, 'fd00::2']));
  expect(hub.changesOf(onSite.id)).toEqual(['found', 'changed']);
  for (const [replies, location] of searches) expect(replies.map(({ LOCATION }) => LOCATION)).toEqual([location]);

  // A farewell on one version is enough when the device has gone from both.
  onSite.on = false;
  onIpv4.byebye();
  await until(() => expect(hub.changesOf(onSite.id).at(-1)).toBe('lost'));
});

test.concurrent('a machine without IPv6 works, and warns of nothing', async ({ expect }) => {
  const { host, nas } = await home();
  const off = host.spawn('sh', ['-c', 'echo 1 > /proc/sys/net/ipv6/conf/all/disable_ipv6']);
  expect(await once(off, 'exit')).toEqual([0, null]);
  const device = Object.assign(await startDevice(nas, NAS), { answers: true });
  const hub = await startDiscoveryOn(host);
  await until(() => expect(hub.changesOf(device.id)).toEqual(['found']));
  expect(await hub.status()).toEqual({
    interfaces: [{ name: 'eth0', address: HUB, subnet: '192.168.5.0/24' }],
    warnings: [],
  });
});
