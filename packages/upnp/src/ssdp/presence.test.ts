import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatSearch, peerIdOf, readPresence } from './presence.ts';

const ALIVE = {
  USN: 'UUID:AB-1::upnp:rootdevice',
  NT: 'upnp:rootdevice',
  LOCATION: 'http://10.0.0.2:8080/d.xml',
  'CACHE-CONTROL': 'max-age = 60',
};

test('reads an announcement and a farewell', () => {
  expect(readPresence(ALIVE, '10.0.0.2')).toMatchObject({ id: 'ab-1', kind: 'alive', maxAgeSeconds: 60 });
  expect(readPresence({ ...ALIVE, NTS: 'ssdp:byebye' }, '10.0.0.2')).toMatchObject({ kind: 'byebye' });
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

test.each([
  ['http://[FD00:0::2]:80/d.xml', 'fd00::2', 'http://[fd00::2]/d.xml'],
  ['http://[fd00::3]/d.xml', 'fd00::2', undefined],
  ['http://localhost/d.xml', '10.0.0.2', undefined],
  ['http://169.254.1.1/d.xml', '10.0.0.2', undefined],
  ['', '10.0.0.2', undefined],
])('the location %j from %s is %s', (LOCATION, sender, href) => {
  expect(readPresence({ ...ALIVE, LOCATION }, sender)?.location.href).toBe(href);
});

test.each([
  ['uuid:AB-1', 'ab-1'],
  ['Uuid: ab-1 ::urn:schemas-upnp-org:device:MediaServer:1', 'ab-1'],
  ['uuid:ab-1:urn:schemas-upnp-org:device:MediaServer:1', 'ab-1'],
  ['uuid:uuid:ab-1', 'ab-1'],
  ['ab-1::upnp:rootdevice', 'ab-1'],
  ['uuid:00:11:22::upnp:rootdevice', '00:11:22'],
  ['uuid:::upnp:rootdevice', undefined],
  ['uuid:a\u001b[0m', undefined],
  ['a'.repeat(201), undefined],
])('the id in %j is %s', (name, id) => {
  expect(peerIdOf(name)).toBe(id);
});

test.each([
  [undefined, 1800],
  ['no-cache="Ext", MAX-AGE="90"', 90],
  ['max-age=0', 1800],
  ['max-age=99999999999999', 86_400],
])('a CACHE-CONTROL of %j lasts %i s', (header, seconds) => {
  expect(readPresence({ ...ALIVE, 'CACHE-CONTROL': header }, '10.0.0.2').maxAgeSeconds).toBe(seconds);
});

test('a search names the group that it is sent to', () => {
  expect(formatSearch('ssdp:all', 1, 'ff05::c')).toContain('\r\nHOST: [FF05::C]:1900\r\n');
});
