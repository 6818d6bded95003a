import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInterfaceInfo, readWakeupHeader } from './wake.ts';

const MAGIC = `ffffffffffff${'10ddb1c900e4'.repeat(16)}`;

test.each([
  ['MAC=10:dd:b1:c9:00:e4;Timeout=10', 10],
  ['timeout = 9999, mac = 10-DD-B1-C9-00-E4', 120],
  ['MAC=10ddb1c900e4', 30],
])('%s is a magic packet and %i s', (header, seconds) => {
  expect(readWakeupHeader(header)).toEqual({ pattern: MAGIC, delivery: 'broadcast', seconds });
});

test.each(['', 'MAC=;Timeout=10', 'MAC=00:00:00:00:00:00', 'MAC=10:dd:b1'])('%j wakes nothing', (header) => {
  expect(readWakeupHeader(header)).toBeUndefined();
});

const card = (address, pattern, more = '') =>
  `<NetworkInterface><AssociatedIpAddresses><Ipv4>${address}</Ipv4></AssociatedIpAddresses><WakeOnPattern>${pattern}</WakeOnPattern>${more}</NetworkInterface>`;
const device = (id, ...cards) =>
  `<DeviceInterface><DeviceUUID>uuid:${id}</DeviceUUID>${cards.join('')}</DeviceInterface>`;
const transport = (name) => `<WakeSupportedTransport>${name}</WakeSupportedTransport>`;

test('the pattern is that of the device and interface in use', () => {
  const wanted = card(
    '10.0.0.2',
    MAGIC.toUpperCase(),
    `${transport('UDP-Unicast')}<MaxWakeOnDelay>45</MaxWakeOnDelay>`,
  );
  const xml = device('B', card('10.0.0.2', 'bb'.repeat(6))) + device('A', card('10.1.0.2', 'aa'.repeat(6)), wanted);
  expect(readInterfaceInfo(xml, 'a', '10.0.0.2')).toEqual({ pattern: MAGIC, delivery: 'unicast', seconds: 45 });
  expect(readInterfaceInfo(xml, 'a', '10.2.0.2')).toBeUndefined();
  expect(readInterfaceInfo(device('a', card('10.0.0.2', MAGIC, transport('Other'))), 'a', '10.0.0.2')).toBeUndefined();
});

test('a pattern is taken only if it is whole bytes, and neither tiny nor huge', async () => {
  await fc.assert(
    fc.property(fc.nat(1100), fc.constantFrom('', 'g'), (digits, flaw) => {
      const method = readInterfaceInfo(device('a', card('', 'f'.repeat(digits) + flaw)), 'a', '10.0.0.2');
      expect(method !== undefined).toBe(!flaw && digits % 2 === 0 && digits >= 12 && digits <= 1024);
    }),
  );
});
