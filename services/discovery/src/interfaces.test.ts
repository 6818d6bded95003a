import { expect, test } from 'vitest';
import { chooseInterfaces, nearestInterface } from './interfaces.ts';

const ssids = { joined: new Map([['wlan0', 'Café net']]) };

function choose(addresses, settings = {}, inContainer = false, list = { enabled: false, entries: [] }) {
  const info = (cidr) => ({ address: cidr.split('/')[0], cidr, family: cidr.includes(':') ? 'IPv6' : 'IPv4' });
  const interfaces = Object.fromEntries(
    Object.entries({ lo: '127.0.0.1/8', ...addresses }).map(([name, list]) => [name, list.split(' ').map(info)]),
  );
  const choice = chooseInterfaces({ interfaces, inContainer, ssids }, { interface: [], allow: [], ...settings }, list);
  return { ...choice, addresses: choice.interfaces.map(({ address }) => address) };
}

const host = {
  eth0: '169.254.3.3/16 192.168.1.5/24 192.168.1.6/24 fe80::1/64',
  'eth0:1': '10.1.0.5/16',
  wan0: '203.0.113.9/24',
  usb0: '169.254.9.9/16',
  docker0: '172.17.0.1/16',
};

test('by default, one address for each home subnet is announced', () => {
  expect(choose(host)).toMatchObject({
    interfaces: [
      { name: 'eth0', address: '192.168.1.5', subnet: '192.168.1.0/24' },
      { name: 'eth0', address: '10.1.0.5', subnet: '10.1.0.0/16' },
      { name: 'eth0', address: 'fe80::1', subnet: 'fe80::/64' },
    ],
    warnings: [],
  });
});

test('a public address is announced once it is allowed', () => {
  expect(choose(host, { allow: ['203.0.113.0/24'] }).addresses).toContain('203.0.113.9');
});

test.each(['docker0', 'br-0123456789ab', 'veth12ab', 'podman1', 'cni-podman0', 'cni0', 'virbr0', 'lxdbr0'])(
  '%s is left out',
  (name) => {
    const { addresses, warnings } = choose({ [name]: '192.168.122.1/24' });
    expect(addresses).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining(`${name} (192.168.122.1)`)]);
  },
);

test.each(['br0', 'br-lan', 'br-beef', 'vmbr0', 'bond0', 'wlan0'])('%s is announced', (name) => {
  expect(choose({ [name]: '192.168.1.5/24' }).addresses).toEqual(['192.168.1.5']);
});

test.each([
  [['eth0'], ['192.168.1.5', '10.1.0.5', 'fe80::1']],
  [['192.168.1.6'], ['192.168.1.6']],
  [['10.0.0.0/8'], ['10.1.0.5']],
  [['docker0', '172.17.0.1'], ['172.17.0.1']],
  [
    ['lo', 'usb0'],
    ['127.0.0.1', '169.254.9.9'],
  ],
])('%j selects %j', (selectors, addresses) => {
  expect(choose(host, { interface: selectors })).toMatchObject({ addresses, warnings: [] });
});

test('a selector that matches nothing is named, and nothing is announced in its place', () => {
  expect(choose(host, { interface: ['eth7'] })).toMatchObject({
    addresses: [],
    warnings: [expect.stringMatching(/"eth7".*eth0 \(192\.168\.1\.5\)/)],
  });
});

test.each([
  ['behind Docker', { eth0: '172.18.0.2/16' }, {}, true, 1],
  ['behind Podman', { eth0: '10.88.0.4/16' }, {}, true, 1],
  ['with an external address', { eth0: '172.18.0.2/16' }, { externalAddress: '192.168.1.5' }, true, 0],
  ['on the LAN', { eth0: '192.168.1.5/24' }, {}, true, 0],
  ["on the host's network", { eth0: '172.20.0.5/24', docker0: '172.17.0.1/16' }, {}, true, 0],
  ['outside a container', { eth0: '172.18.0.2/16' }, {}, false, 0],
])('the bridge warning, %s', (_name, addresses, settings, inContainer, count) => {
  const { warnings } = choose(addresses, settings, inContainer);
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining('external_address')));
});

test('the narrowest subnet is the nearest', () => {
  const { interfaces } = choose({ eth0: '10.0.0.1/8', eth1: '10.2.0.1/24' });
  const nearest = ['10.2.0.9', '10.3.0.9', '192.168.0.1'].map((address) => nearestInterface(address, interfaces)?.name);
  expect(nearest).toEqual(['eth1', 'eth0', undefined]);
});

const dualStack = {
  lo: '127.0.0.1/8 ::1/128',
  eth0: 'fe80::1/64 2001:db8::5/64 fd00:1::5/64 192.168.1.5/24',
  wan0: 'fe80::2/64 203.0.113.9/24',
  tun0: 'fd7a::9/128',
};

test.each([
  ['by default', {}, ['192.168.1.5', 'fe80::1', 'fd00:1::5']],
  ['with its prefix allowed', { allow: ['2001:db8::/64'] }, ['192.168.1.5', 'fe80::1', '2001:db8::5', 'fd00:1::5']],
  ['with an IPv4 selector', { interface: ['192.168.1.0/24'] }, ['192.168.1.5']],
  ['with an IPv6 selector', { interface: ['fd00:1::/64'] }, ['fd00:1::5']],
  ['on loopback', { interface: ['lo'] }, ['127.0.0.1']],
  ['behind NAT', { externalAddress: '192.168.9.9' }, ['192.168.1.5']],
])('IPv6 %s', (_name, settings, addresses) => {
  expect(choose(dualStack, settings)).toMatchObject({ addresses, warnings: [] });
});

test('a zone decides between link-local subnets', () => {
  const { interfaces } = choose({ eth0: '10.0.0.1/24 fe80::1/64', 'br-lan': '10.2.0.1/24 fe80::2/64' });
  const nearest = ['fe80::9%br-lan', 'fe80::9%eth0', 'fe80::9%wan0'].map(
    (each) => nearestInterface(each, interfaces)?.name,
  );
  expect(nearest).toEqual(['br-lan', 'eth0', undefined]);
});

const twoNetworks = { eth0: '192.168.1.5/24 192.168.1.6/24', wlan0: '10.4.0.1/24', docker0: '172.17.0.1/16' };

test.each([
  [false, ['eth0'], [], ['192.168.1.5', '10.4.0.1', '127.0.0.1']],
  [true, ['eth0'], [], ['192.168.1.5']],
  [true, ['192.168.1.6'], [], ['192.168.1.6']],
  [true, ['10.0.0.0/8', '127.0.0.1'], [], ['10.4.0.1', '127.0.0.1']],
  [true, ['Café net'], [], ['10.4.0.1']],
  [true, ['eth0', 'wlan0'], ['wlan0'], ['10.4.0.1']],
  [true, ['docker0'], [], []],
  [true, [], [], []],
])('an allow-list (enabled: %s) of %j narrows the selectors %j to %j', (enabled, entries, selectors, addresses) => {
  const { watched, warnings } = choose(twoNetworks, { interface: selectors }, false, { enabled, entries });
  expect(watched.map(({ address }) => address)).toEqual(addresses);
  expect(warnings).toEqual(addresses.length ? [] : [expect.stringContaining('allow-list leaves no network')]);
});
