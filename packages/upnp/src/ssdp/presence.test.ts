import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDeviceDescription } from '../description/read-device.ts';
import { readPresence } from './presence.ts';

const ALIVE = {
  USN: 'UUID:AB-1::upnp:rootdevice',
  NT: 'upnp:rootdevice',
  LOCATION: 'http://10.0.0.2:8080/d.xml',
  'CACHE-CONTROL': 'max-age = 60',
};

test('reads an announcement and a farewell', () => {
  expect(readPresence(ALIVE, '10.0.0.2')).toMatchObject({ udn: 'uuid:ab-1', alive: true, maxAgeSeconds: 60 });
  expect(readPresence({ ...ALIVE, NTS: 'ssdp:byebye' }, '10.0.0.2')).toMatchObject({ alive: false });
});

test('a description is only ever on the host that announced it', async () => {
  await fc.assert(
    fc.property(
      fc.oneof(
        fc.webUrl(),
        fc.string(),
        fc.constantFrom('http://10.0.0.2@10.0.0.3/', 'file://10.0.0.2/a', ALIVE.LOCATION),
      ),
      (LOCATION) => {
        expect(readPresence({ ...ALIVE, LOCATION }, '10.0.0.2')?.location.href).toBe(
          LOCATION === ALIVE.LOCATION ? LOCATION : undefined,
        );
      },
    ),
  );
});

test('an embedded renderer is found by its UDN', () => {
  const inner =
    '<device><UDN>uuid:B</UDN><modelName> Box </modelName><ms:X_DeviceCaps xmlns:ms="x"> 2048 </ms:X_DeviceCaps></device>';
  const xml = `<root><device><UDN>uuid:a</UDN><deviceList>${inner}</deviceList></device></root>`;
  expect(readDeviceDescription(xml, 'uuid:b')).toEqual({ name: '', manufacturer: '', model: 'Box', deviceCaps: 2048 });
});
