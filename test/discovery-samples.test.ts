// Descriptions and SSDP messages of real devices, from the folder that HEARTH_SAMPLES names. They are only read.
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeDocument } from '@hearth/runtime/control-point';
import { expect, test } from 'vitest';
import { readDeviceDescription } from '../packages/upnp/src/index.ts';
import { readPresence, readSearch } from '../packages/upnp/src/ssdp/index.ts';
import { presenceHeaders, searchHeaders } from '../services/discovery/src/ssdp-adapter.ts';

const folder = process.env.HEARTH_SAMPLES;
const HOST = '192.0.2.2';
const id = '01234567-89ab-cdef-0123-456789abcdef';
const alive = { kind: 'alive', id, maxAgeSeconds: 300, location: new URL(`http://${HOST}:12345/device.xml`) };

const MESSAGES = {
  'mmupnp/ssdp-notify-alive0.bin': alive,
  'mmupnp/ssdp-notify-alive2.bin': { ...alive, target: 'urn:schemas-upnp-org:service:ContentDirectory:1' },
  'mmupnp/ssdp-notify-byebye1.bin': { kind: 'byebye', id },
  'mmupnp/ssdp-search-request.bin': { target: 'upnp:rootdevice', waitSeconds: 1 },
  'mmupnp/ssdp-search-response0.bin': alive,
  'mmupnp/ssdp-search-response-telepathy.bin': alive,
};

const DESCRIPTIONS = {
  'async_upnp_client/dlna/dmr/device.xml': ['renderer Dummy TV'],
  'denonavr/AVR-X1600H_upnp.xml': ['renderer Denon AVR-X1600H', 'server Denon AVR-X1600H'],
  'netdisco/desc_RX-V481.xml': ['renderer RX-V481 XXXXXX'],
  'sonos-sdk/sonos_one_device.xml': [
    'server 192.168.1.101 - Sonos One Media Server',
    'renderer Bedroom - Sonos One Media Renderer',
  ],
  // These two hold only the root device, which neither serves nor plays.
  'sonos-sdk/sonos_playbar_device.xml': [],
  'sonos-sdk/sonos_roam_device.xml': [],
};

function readMessage(datagram) {
  const search = searchHeaders(datagram);
  return search ? readSearch(search, 'multicast') : readPresence(presenceHeaders(datagram), HOST);
}

test('a message with bare line ends, no reason and a repeated header is read', () => {
  const lines = [
    '',
    'HTTP/1.1 200',
    'st:upnp:rootdevice',
    `USN : UUID:${id}`,
    `Location: ${alive.location}`,
    'LOCATION:',
  ];
  const datagram = Buffer.from([...lines, 'no colon here', 'Cache-Control: max-age = 300\0'].join('\n'));
  expect(readMessage(datagram)).toMatchObject(alive);
});

if (folder) {
  const bytesOf = (name) => readFileSync(join(folder, 'upnp', name));
  const named = (pattern) => globSync(pattern, { cwd: join(folder, 'upnp') });

  test.each(named('**/ssdp-*'))('%s', (name) => {
    expect(readMessage(bytesOf(name))).toMatchObject(MESSAGES[name]);
  });

  test.each(named('**/*.xml').filter((name) => bytesOf(name).includes('<deviceType>')))('%s', (name) => {
    const devices = readDeviceDescription(decodeDocument(bytesOf(name)), alive.location, id);
    expect(devices.map(({ summary }) => `${summary.type} ${summary.name}`)).toEqual(DESCRIPTIONS[name]);
  });
}
