import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { describe, test, vi } from 'vitest';
import { quietLog } from '../../../../test/support/bus.ts';
import { createMachine } from '../../../../test/support/machines.ts';
import { atEnd } from '../../../../test/support/scratch.ts';
import { startWebServer } from '../../../../test/support/web-server.ts';
import { deviceXml, RENDERER, SERVER, serviceXml, socketOn, startDevice } from '../../test/device.ts';
import { openLink } from '../link.ts';
import { PeerTracker } from './tracker.ts';

const [HUB, NAS, NAS_TOO, TV] = ['10.231.0.1', '10.231.0.2', '10.231.0.3', '10.231.0.4'];
const MAC = '02:00:00:aa:bb:cc';
// Under a name that the hubs of other tests leave alone.
const LAN = { name: 'veth-peers', address: HUB, subnet: '10.231.0.0/24' };
const LOOPBACK = { name: 'lo', address: '127.0.0.1', subnet: '127.0.0.0/8' };

const here = {
  ip: (...lines) => execFileSync('ip', ['-batch', '-'], { input: `${lines.join('\n')}\n` }),
};
const nas = await createMachine();
here.ip(`link add ${LAN.name} type veth peer name eth0 address ${MAC} netns ${nas.pid}`);
here.ip(`address add ${HUB}/24 dev ${LAN.name}`, `link set ${LAN.name} up`);
nas.ip(...[NAS, NAS_TOO, TV].map((address) => `address add ${address}/24 dev eth0`), 'link set eth0 up');
const packets = [];
(await socketOn(nas, 'udp', '10.231.0.255', 9)).on('message', (packet) => packets.push(packet.toString('hex')));
const magic = (mac) => `ffffffffffff${mac.replaceAll(':', '').repeat(16)}`;
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** A tracker for each test, so that one test's rescan or search does not do another's work. */
async function track(device) {
  const tracker = new PeerTracker([], quietLog);
  const link = await openLink(LAN, ({ datagram, sender }) => tracker.receive(datagram, sender.address), quietLog);
  tracker.watch([LAN]);
  atEnd(() => [tracker.stop(), link.close()]);
  const changes = [];
  tracker.onChange((change, peer) => peer.id === device.id && changes.push(change));
  const peer = (id = device.id) => tracker.all().find((each) => each.id === id);
  const reach = (options) => tracker.reach(device.id, { signal: AbortSignal.timeout(30_000), ...options });
  const found = (id) => vi.waitUntil(() => peer(id), { timeout: 30_000, interval: 20 });
  return { tracker, changes, peer, reach, found };
}

async function announced(options, headers, address = NAS) {
  const device = await startDevice(nas, address, options);
  const tracking = await track(device);
  device.alive(headers);
  return { device, first: await tracking.found(), ...tracking };
}

describe.concurrent('a device', () => {
  test('is found, reached, and lost after byebye', async ({ expect }) => {
    const { device, first, changes, reach } = await announced({ more: serviceXml('ContentDirectory') });
    expect(first).toMatchObject({ type: 'server', name: 'NAS', address: NAS, addresses: [NAS], asleep: false });
    expect(await reach()).toMatchObject({
      localAddress: HUB,
      services: [{ controlUrl: `${device.origin}/ContentDirectory` }],
    });
    device.byebye();
    await until(() => expect(changes).toEqual(['found', 'lost']));
    await expect(reach()).rejects.toMatchObject({ code: 'unavailable' });
  });

  test('that says byebye and then alive has restarted, and is never lost', async ({ expect }) => {
    const { device, first, changes, peer } = await announced();
    device.byebye();
    device.alive();
    await until(() => expect(changes).toEqual(['found', 'changed']));
    expect(peer().boot).not.toBe(first.boot);
    // Another's farewell, said later, has run its course.
    const other = await announced();
    other.device.byebye();
    await until(() => expect(other.changes).toContain('lost'));
    expect(changes).toEqual(['found', 'changed']);
  });

  test('is lost when its announcement runs out', async ({ expect }) => {
    const { device, changes } = await announced();
    device.alive({ 'CACHE-CONTROL': 'max-age=1' });
    await until(() => expect(changes).toEqual(['found', 'lost']));
  });

  test.for(['rescan', 'suspect'])(
    'that is gone is lost at a %s, and found by search when it is back',
    async (how, { expect }) => {
      const { device, tracker, changes } = await announced();
      device.on = false;
      await until(() => {
        tracker[how](device.id);
        expect(changes).toEqual(['found', 'lost']);
      });
      Object.assign(device, { on: true, answers: true });
      await until(() => expect(changes).toEqual(['found', 'lost', 'found']));
    },
  );

  test('that is there outlasts a rescan, which notices its new name', async ({ expect }) => {
    const { device, tracker, first, changes, peer } = await announced();
    device.xml = device.xml.replace('NAS', 'Attic');
    tracker.rescan();
    await until(() => expect(changes).toEqual(['found', 'changed']));
    expect(peer()).toEqual({ ...first, name: 'Attic' });
  });

  test.for(['BOOTID.UPNP.ORG', '01-NLS'])('has restarted when its %s changes', async (header, { expect }) => {
    const { device, first, changes, peer } = await announced({}, { [header]: 1 });
    device.alive();
    device.alive({ [header]: 2 });
    await until(() => expect(changes).toEqual(['found', 'changed']));
    expect(peer().boot).not.toBe(first.boot);
  });

  test('has not restarted after ssdp:update, or when only its configuration changes', async ({ expect }) => {
    const { device, first, peer } = await announced({}, { 'BOOTID.UPNP.ORG': 1, 'CONFIGID.UPNP.ORG': 1 });
    device.xml = device.xml.replace('NAS', 'Attic');
    device.alive({ NTS: 'ssdp:update', 'BOOTID.UPNP.ORG': 1, 'NEXTBOOTID.UPNP.ORG': 2 });
    device.alive({ 'BOOTID.UPNP.ORG': 2, 'CONFIGID.UPNP.ORG': 2 });
    await until(() => expect(peer()).toEqual({ ...first, name: 'Attic' }));
  });

  test.for([NAS, NAS_TOO])('that moves to a new port on %s is followed there', async (address, { expect }) => {
    const { device, first, changes, peer } = await announced();
    device.on = false;
    const moved = await startDevice(nas, address, { id: device.id });
    moved.alive();
    await until(() => expect(peer()).toMatchObject({ location: `${moved.origin}/d.xml`, addresses: [address] }));
    expect(peer().boot).not.toBe(first.boot);
    expect(changes).not.toContain('lost');
  });

  test('on two addresses is one device, which stays while either does', async ({ expect }) => {
    const { device, first, changes, peer } = await announced();
    const second = await startDevice(nas, NAS_TOO, { id: device.id.toUpperCase() });
    second.alive();
    await until(() => expect(peer()).toEqual({ ...first, addresses: [NAS, NAS_TOO] }));
    device.byebye();
    await until(() => expect(peer()).toMatchObject({ address: NAS_TOO, addresses: [NAS_TOO] }));
    expect(changes).toEqual(['found', 'changed', 'changed']);
  });

  test('on this machine is reached over loopback by those who prefer that', async ({ expect }) => {
    const { device, tracker, peer, reach } = await announced();
    tracker.watch([LAN, LOOPBACK]);
    const { url } = await startWebServer({ '/d.xml': device.xml });
    const reply = `HTTP/1.1 200\nST: ${SERVER}\nUSN: uuid:${device.id}\nLOCATION: ${url}/d.xml\nLocation:\n\n\0`;
    tracker.receive(Buffer.from(reply), '127.0.0.1');
    await until(() => expect(peer().addresses).toEqual([NAS, '127.0.0.1']));
    expect(await reach({ preferLocal: true })).toMatchObject({
      peer: { location: `${url}/d.xml` },
      localAddress: '127.0.0.1',
    });
    expect(await reach({ preferLocal: false })).toMatchObject({ peer: { address: NAS }, localAddress: HUB });
  });

  test('brings the devices embedded in it, which leave with it', async ({ expect }) => {
    const device = await startDevice(nas, NAS);
    const [server, renderer] = [randomUUID(), randomUUID()];
    const more = `<deviceList>${deviceXml(server)}${deviceXml(renderer, { type: RENDERER })}</deviceList>`;
    device.xml = `<root>${deviceXml(device.id, { type: 'urn:acme:device:Box:1', more })}</root>`;
    const { peer, found } = await track(device);
    device.alive();
    expect([await found(server), await found(renderer), peer()]).toMatchObject([
      { type: 'server' },
      { type: 'renderer' },
      undefined,
    ]);
    device.byebye();
    await until(() => expect([peer(server), peer(renderer)]).toEqual([undefined, undefined]));
  });

  test('that announces itself before it serves its description is found', async ({ expect }) => {
    const device = Object.assign(await startDevice(nas, NAS), { on: false });
    const { found } = await track(device);
    device.alive();
    await until(() => expect(device.requests).not.toEqual([]));
    device.on = true;
    expect(await found()).toMatchObject({ name: 'NAS' });
  });

  test('cannot have the hub fetch from another host', async ({ expect }) => {
    const [device, victim] = [await startDevice(nas, NAS), await startDevice(nas, NAS_TOO)];
    const { found } = await track(device);
    device.alive({ LOCATION: `${victim.origin}/d.xml` });
    device.alive();
    expect(await found()).toMatchObject({ addresses: [NAS] });
    expect(victim.requests).toEqual([]);
  });
});

describe.concurrent('a device that can be woken', () => {
  async function sleepsAndWakes({ device, changes, peer, reach }, expect, packet) {
    device.byebye();
    await until(() => expect(peer()).toMatchObject({ asleep: true }));
    device.on = false;
    expect(packets).not.toContain(packet);
    const reaching = reach();
    await until(() => expect(packets).toContain(packet));
    Object.assign(device, { on: true, answers: true });
    expect((await reaching).peer.asleep).toBe(false);
    expect(changes).toEqual(['found', 'changed', 'changed']);
  }

  test("by Microsoft's flag gets a magic packet for the address in the ARP table", async ({ expect }) => {
    const more = '<microsoft:magicPacketWakeSupported> 1 </microsoft:magicPacketWakeSupported>';
    await sleepsAndWakes(await announced({ more }), expect, magic(MAC));
  });

  test("by DIAL's header, which another device on the TV sends, gets one for that", async ({ expect }) => {
    const tracking = await announced({ type: RENDERER }, {}, TV);
    const dial = await startDevice(nas, TV, { type: 'urn:dial-multiscreen-org:service:dial:1' });
    dial.alive({ WAKEUP: 'MAC=02:00:00:00:00:01;Timeout=20' });
    await sleepsAndWakes(tracking, expect, magic('020000000001'));
  });

  test('by EnergyManagement gets the pattern that it asks for', async ({ expect }) => {
    const device = await startDevice(nas, NAS, { more: serviceXml('EnergyManagement') });
    const pattern = `${magic('020000000002')}c0ffee00`;
    const info = `<NetworkInterfaceInfo><DeviceInterface><NetworkInterface><WakeOnPattern>${pattern}</WakeOnPattern></NetworkInterface></DeviceInterface></NetworkInterfaceInfo>`;
    device.pages['/EnergyManagement'] =
      `<s:Envelope><s:Body><u:GetInterfaceInfoResponse><NetworkInterfaceInfo>${info.replaceAll('<', '&lt;')}</NetworkInterfaceInfo></u:GetInterfaceInfoResponse></s:Body></s:Envelope>`;
    const tracking = await track(device);
    device.alive();
    await tracking.found();
    await sleepsAndWakes({ device, ...tracking }, expect, pattern);
  });

  test('that fell asleep without a word is woken by the first request', async ({ expect }) => {
    nas.ip('address add 10.231.0.7/24 dev eth0');
    const { device, reach } = await announced({}, { WAKEUP: 'MAC=02:00:00:00:00:04' }, '10.231.0.7');
    device.on = false;
    const asking = setInterval(() => reach().catch(() => {}), 200);
    await until(() => expect(packets).toContain(magic('020000000004'))).finally(() => clearInterval(asking));
  });

  async function asleep(address) {
    nas.ip(`address add ${address}/24 dev eth0`);
    const tracking = await announced({}, { WAKEUP: 'MAC=02-00-00-00-00-03;Timeout=1' }, address);
    tracking.device.on = false;
    tracking.device.byebye();
    await vi.waitUntil(() => tracking.peer().asleep, { timeout: 30_000 });
    return tracking;
  }

  test('is lost if it does not wake, whoever has stopped waiting', async ({ expect }) => {
    const { changes, reach } = await asleep('10.231.0.5');
    await expect(reach({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: 'TimeoutError' });
    await expect(reach()).rejects.toMatchObject({ code: 'unavailable', message: 'NAS is asleep, and did not wake' });
    expect(changes).toEqual(['found', 'changed', 'lost']);
  });

  test('is lost with its network', async ({ expect }) => {
    const { tracker, changes } = await asleep('10.231.0.6');
    tracker.watch([]);
    expect(changes).toEqual(['found', 'changed', 'lost']);
  });
});
