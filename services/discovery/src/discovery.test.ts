import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gateway } from '@hearth/contracts';
import { describe, expect, test, vi } from 'vitest';
import { createMachine } from '../../../test/support/machines.ts';
import { scratchFolder } from '../../../test/support/scratch.ts';
import { overhear, search } from '../../../test/support/ssdp.ts';
import { startDiscoveryOn } from '../test/discovery.ts';

const [HUB, TV] = ['192.168.5.1', '192.168.5.2'];
const ROOT = 'upnp:rootdevice';
const server = {
  udn: 'uuid:11111111-1111-4111-8111-111111111111',
  deviceType: 'urn:schemas-upnp-org:device:MediaServer:1',
  serviceTypes: ['urn:schemas-upnp-org:service:ContentDirectory:1', 'urn:schemas-upnp-org:service:ConnectionManager:1'],
  port: 8300,
  descriptionPath: '/description.xml',
};
const another = { ...server, udn: 'uuid:22222222-2222-4222-8222-222222222222', port: 8400 };
const targets = [ROOT, server.udn, server.deviceType, ...server.serviceTypes];
const usnOf = (target, { udn } = server) => (target === udn ? udn : `${udn}::${target}`);
const locationAt = (host, { port } = server) => `http://${host}:${port}/description.xml`;
const distinct = (messages, header) => [...new Set(messages.map((message) => message[header]))].sort();
const only = (kind, messages) => messages.filter(({ NTS }) => NTS === `ssdp:${kind}`);
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

async function home() {
  const [host, tv] = await Promise.all([createMachine(), createMachine()]);
  host.connect('eth0', `${HUB}/24`, tv, 'eth0', `${TV}/24`);
  return { host, tv, heard: await overhear(tv, TV) };
}

const runDiscovery = (machine, options) => startDiscoveryOn(machine, { devices: [server], ...options });

const announced = (heard, host = HUB, device = server) =>
  until(() => expect(distinct(only('alive', heard), 'LOCATION')).toContain(locationAt(host, device)));

/** The replies to a search, once `count` have come and a later search has been answered too. */
async function replies(machine, from, target, count, options = {}) {
  const found = await search(machine, from, target, { mx: options.to ? undefined : 0, ...options });
  await until(() => expect(found.length).toBeGreaterThanOrEqual(count));
  const [later, laterFrom] = options.witness ?? [machine, from];
  const after = await search(later, laterFrom, ROOT, { mx: 0 });
  await until(() => expect(after).not.toEqual([]));
  return found;
}

describe('on a host with a LAN, a second network, four container bridges and a link-local address', async () => {
  const { host, tv, heard } = await home();
  const [study, container] = await Promise.all([createMachine(), createMachine()]);
  host.connect('br0', '10.9.0.1/24', study, 'eth0', '10.9.0.2/24');
  for (const [n, name] of ['docker0', 'br-0123456789ab', 'br-ba9876543210', 'podman0'].entries()) {
    host.connect(name, `172.${17 + n}.0.1/16`, container, `eth${n}`, `172.${17 + n}.0.2/16`);
  }
  host.ip('address add 169.254.7.7/16 dev eth0', `route add default via ${TV}`);
  tv.ip('address add 10.50.0.2/24 dev eth0', 'address add 198.51.100.2/24 dev eth0');
  tv.ip('address add 203.0.113.2/24 dev eth0');
  const heardInStudy = await overhear(study, '10.9.0.2');
  const heardInContainer = await overhear(container, '172.17.0.2');
  // Once any program listens on a bridge, Linux hands the searches from there to the hub too.
  await overhear(host, '172.17.0.1');
  const hub = await runDiscovery(host, { settings: { allow: ['203.0.113.0/24'] } });
  await announced(heard);

  test('every target is announced on each home network, with the address on that network', async () => {
    for (const [messages, address] of [
      [heard, HUB],
      [heardInStudy, '10.9.0.1'],
    ]) {
      await expect.poll(() => distinct(only('alive', messages), 'NT')).toEqual(targets.toSorted());
      for (const message of only('alive', messages)) {
        expect(message).toMatchObject({
          line: 'NOTIFY * HTTP/1.1',
          from: address,
          HOST: '239.255.255.250:1900',
          USN: usnOf(message.NT),
          LOCATION: locationAt(address),
          'CACHE-CONTROL': 'max-age=1800',
          SERVER: expect.stringContaining('UPnP/1.0'),
        });
      }
    }
    expect(only('alive', heardInContainer)).toEqual([]);
  });

  test('the status lists those networks', async () => {
    const linkLocal = (name) => ({ name, address: expect.stringMatching(/^fe80:/), subnet: 'fe80::/64' });
    await expect.poll(hub.status).toEqual({
      interfaces: expect.toSatisfy((list) => list.length === 4),
      warnings: [],
    });
    expect((await hub.status()).interfaces).toEqual(
      expect.arrayContaining([
        { name: 'eth0', address: HUB, subnet: '192.168.5.0/24' },
        { name: 'br0', address: '10.9.0.1', subnet: '10.9.0.0/24' },
        ...['eth0', 'br0'].map(linkLocal),
      ]),
    );
  });

  test.each(targets)('a search for %s gets exactly one reply', async (target) => {
    expect(await replies(tv, TV, target, 1)).toEqual([
      expect.objectContaining({
        line: 'HTTP/1.1 200 OK',
        ST: target,
        USN: usnOf(target),
        LOCATION: locationAt(HUB),
        EXT: '',
        'CACHE-CONTROL': 'max-age=1800',
      }),
    ]);
  });

  test("ssdp:all gets every target, every time, with a location on the asker's network", async () => {
    for (const [machine, from, address] of Array(5)
      .fill([
        [tv, TV, HUB],
        [study, '10.9.0.2', '10.9.0.1'],
      ])
      .flat()) {
      const found = await replies(machine, from, 'ssdp:all', targets.length);
      expect(found.map(({ ST }) => ST)).toEqual(targets);
      expect(distinct(found, 'LOCATION')).toEqual([locationAt(address)]);
    }
  });

  test('a huge MX is capped', async () => {
    expect(await replies(tv, TV, ROOT, 1, { mx: 1_000_000 })).toHaveLength(1);
  });

  test('a unicast search needs no MX', async () => {
    expect(await replies(tv, TV, ROOT, 1, { to: HUB })).toMatchObject([{ from: HUB, LOCATION: locationAt(HUB) }]);
  });

  test.each(['10.50.0.2', '203.0.113.2'])('%s, on another subnet, is answered along its route', async (from) => {
    expect(await replies(tv, from, ROOT, 1)).toMatchObject([{ LOCATION: locationAt(HUB) }]);
  });

  test('other targets, untrusted callers and containers get no reply', async () => {
    const witness = [tv, TV];
    expect(await replies(tv, TV, 'urn:schemas-upnp-org:device:MediaRenderer:1', 0)).toEqual([]);
    expect(await replies(tv, '198.51.100.2', ROOT, 0, { witness })).toEqual([]);
    expect(await replies(tv, '198.51.100.2', ROOT, 0, { witness, to: HUB })).toEqual([]);
    expect(await replies(container, '172.17.0.2', ROOT, 0, { witness })).toEqual([]);
  });

  test('gssdp-discover finds it', async () => {
    const args = ['-oL', 'gssdp-discover', '--interface', 'eth0', '--target', server.deviceType];
    const finder = study.spawn('stdbuf', args);
    let output = '';
    finder.stdout.on('data', (chunk) => (output += chunk));
    await expect.poll(() => output).toContain(locationAt('10.9.0.1'));
    expect(output).toContain(usnOf(server.deviceType));
    finder.kill();
  });

  test('stopping says byebye for every target on every network, and leaves nothing running', async () => {
    expect(only('byebye', heard)).toEqual([]);
    hub.child.kill('SIGTERM');
    expect(await once(hub.child, 'exit')).toEqual([0, null]);
    for (const messages of [heard, heardInStudy]) {
      await expect.poll(() => distinct(only('byebye', messages), 'USN')).toEqual(targets.map((t) => usnOf(t)).sort());
    }
  });
});

test.concurrent('a short lifetime is renewed without byebye, also while the gateway is away', async ({ expect }) => {
  const { host, heard } = await home();
  const hub = await runDiscovery(host, { settings: { announceMaxAge: 2 } });
  await announced(heard);
  hub.withdraw();
  hub.bus.publish(gateway.devicesChanged, {});
  await until(() => expect(heard.length).toBeGreaterThanOrEqual(targets.length * 20));
  for (const target of targets) expect(heard.filter(({ NT }) => NT === target).length).toBeGreaterThanOrEqual(20);
  expect(distinct(heard, 'NTS')).toEqual(['ssdp:alive']);
  expect(distinct(heard, 'CACHE-CONTROL')).toEqual(['max-age=2']);
});

test.concurrent('devices come and go with the gateway, which may start late', async ({ expect }) => {
  const { host, tv, heard } = await home();
  const hub = await runDiscovery(host, { devices: null });
  const withdraw = hub.offer([server, another]);
  await announced(heard, HUB, another);
  expect(distinct(await replies(tv, TV, ROOT, 2), 'USN')).toEqual([usnOf(ROOT), usnOf(ROOT, another)]);

  withdraw();
  hub.offer([another]);
  hub.bus.publish(gateway.devicesChanged, {});
  await until(() => expect(distinct(only('byebye', heard), 'USN')).toEqual(targets.map((t) => usnOf(t)).sort()));
  expect(await replies(tv, TV, ROOT, 1)).toMatchObject([{ USN: usnOf(ROOT, another) }]);
});

test.concurrent('a selected interface appears, changes address, is replaced and goes', async ({ expect }) => {
  const { host, tv, heard } = await home();
  const hub = await runDiscovery(host, { settings: { interface: ['wlan0'] } });
  expect(await hub.status()).toEqual({ interfaces: [], warnings: [expect.stringContaining('"wlan0"')] });

  const phone = await createMachine();
  host.connect('wlan0', '10.4.0.1/24', phone, 'wlan0', '10.4.0.2/24');
  await until(async () =>
    expect((await hub.status()).interfaces[0]).toMatchObject({ name: 'wlan0', address: '10.4.0.1' }),
  );
  expect((await hub.status()).warnings).toEqual([]);
  expect(await replies(tv, TV, ROOT, 0, { witness: [phone, '10.4.0.2'] })).toEqual([]);

  const heardByPhone = await overhear(phone, '10.4.0.2');
  host.ip('address del 10.4.0.1/24 dev wlan0', 'address add 10.4.0.7/24 dev wlan0');
  await announced(heardByPhone, '10.4.0.7');
  expect(heardByPhone.find(({ from }) => from === '10.4.0.7').NTS).toBe('ssdp:byebye');
  expect(await replies(phone, '10.4.0.2', ROOT, 1)).toMatchObject([{ LOCATION: locationAt('10.4.0.7') }]);

  // Held still, so that it never sees the interface missing.
  hub.child.kill('SIGSTOP');
  host.ip('link del wlan0');
  host.connect('wlan0', '10.4.0.7/24', phone, 'wlan0', '10.4.0.2/24');
  const heardAfterwards = await overhear(phone, '10.4.0.2');
  hub.child.kill('SIGCONT');
  await announced(heardAfterwards, '10.4.0.7');
  expect(await replies(phone, '10.4.0.2', ROOT, 1)).toHaveLength(1);

  host.ip('link del wlan0');
  await until(async () => expect((await hub.status()).interfaces).toEqual([]));
  expect(only('alive', heard)).toEqual([]);
});

test.concurrent('behind a container bridge it warns, unless it has an external address to give', async ({ expect }) => {
  const [inside, outside] = await Promise.all([createMachine(), createMachine()]);
  inside.connect('eth0', '172.17.0.2/16', outside, 'docker0', '172.17.0.1/16');
  const env = { container: 'podman' };
  const lost = await runDiscovery(inside, { env, devices: [] });
  expect((await lost.status()).warnings).toEqual([expect.stringMatching(/172\.17\.0\.2.*external_address/)]);

  const heard = await overhear(outside, '172.17.0.1');
  const hub = await runDiscovery(inside, { env, settings: { externalAddress: HUB } });
  expect((await hub.status()).warnings).toEqual([]);
  await announced(heard, HUB);
  expect(await replies(outside, '172.17.0.1', ROOT, 1)).toMatchObject([{ LOCATION: locationAt(HUB) }]);
});

test.concurrent('two hubs and MiniDLNA share the port', async ({ expect }) => {
  const { host, tv, heard } = await home();
  await runDiscovery(host);
  const folder = scratchFolder();
  const config = join(folder, 'minidlna.conf');
  writeFileSync(config, `media_dir=${scratchFolder()}\ndb_dir=${folder}\nlog_dir=${folder}\nnetwork_interface=eth0\n`);
  host.spawn('minidlnad', ['-S', '-f', config, '-P', join(folder, 'pid'), '-p', '8200'], { stdio: 'ignore' });
  await until(() => expect(distinct(heard, 'SERVER').join()).toContain('MiniDLNA'));
  await runDiscovery(host, { devices: [another] });
  await announced(heard, HUB, another);
  const found = await replies(tv, TV, server.deviceType, 3, { mx: 1 });
  expect(found.map(({ LOCATION }) => new URL(LOCATION).port).sort()).toEqual(['8200', '8300', '8400']);
});

test.concurrent('a port that is not shared is a warning until it is free; loopback can be selected', async ({
  expect,
}) => {
  const host = await createMachine();
  const squatter = host.spawn(process.execPath, ['-e', "dgram.createSocket('udp4').bind(1900, console.log)"]);
  await once(squatter.stdout, 'data');
  const hub = await runDiscovery(host, { settings: { interface: ['lo'] } });
  expect((await hub.status()).warnings).toEqual([expect.stringContaining('another program has UDP port 1900')]);
  squatter.kill();
  await until(async () => expect((await hub.status()).warnings).toEqual([]));
  expect(await replies(host, '127.0.0.1', ROOT, 1)).toMatchObject([{ LOCATION: locationAt('127.0.0.1') }]);
});
