import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { controlPoint } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { libraryOf } from '../support/library.ts';
import { sharedMachine } from '../support/machines.ts';
import { writeTrack, writeVideo } from '../support/media.ts';
import { atEnd, scratchFolder } from '../support/scratch.ts';
import { startWebServer } from '../support/web-server.ts';

// An address of its own, so that its flags apply to no other test's requests.
const DEVICE = '192.168.77.61';
const RENDERER = 'urn:schemas-upnp-org:device:MediaRenderer:1';
const description = (caps) =>
  `<root xmlns="urn:schemas-upnp-org:device-1-0"><device><UDN>uuid:box</UDN><ms:X_DeviceCaps xmlns:ms="urn:schemas-microsoft-com:WMPNSS-1-0">${caps}</ms:X_DeviceCaps></device></root>`;

let hub;
let web;
let socket;
const message = (line, ...fields) =>
  [line, `USN: uuid:box::${RENDERER}`, `LOCATION: ${web.url}/d.xml`, ...fields, '', ''].join('\r\n');
const notify = (...fields) =>
  socket.send(message('NOTIFY * HTTP/1.1', `NT: ${RENDERER}`, ...fields), 1900, '239.255.255.250');

async function offered(userAgent = 'DLNADOC/1.50') {
  const upnp = await controlPoint(`http://192.168.77.1:${hub.port}`, {
    headers: { 'User-Agent': userAgent },
    localAddress: DEVICE,
  });
  const { objects } = await upnp.browse('tracks');
  return objects[0].resources.map(({ protocolInfo }) => protocolInfo.split(':', 3).join(':'));
}
const LPCM = 'audio/L16;rate=44100;channels=2';

beforeAll(async () => {
  execFileSync('ip', ['address', 'replace', `${DEVICE}/24`, 'dev', 'lan0']);
  atEnd(() => execFileSync('ip', ['address', 'delete', `${DEVICE}/24`, 'dev', 'lan0']));
  web = await startWebServer({ '/d.xml': description(0x2012) }, { address: DEVICE });
  socket = await sharedMachine.socket('udp', DEVICE);
  socket.setMulticastInterface(DEVICE);
  const listening = await sharedMachine.socket('udp', '239.255.255.250', 1900);
  listening.addMembership('239.255.255.250', DEVICE);
  listening.on('message', (datagram, asker) => {
    const asked = datagram.includes('M-SEARCH') && datagram.includes(RENDERER);
    if (asked && web.pages.answers)
      socket.send(message('HTTP/1.1 200 OK', `ST: ${RENDERER}`), asker.port, asker.address);
  });
  atEnd(() => listening.close());
  web.pages.answers = 'yes';
  const root = scratchFolder();
  writeTrack(join(root, 'a.flac'));
  writeVideo(join(root, 'b.mkv'));
  hub = await startHub({ folders: [root] });
  await hub.idle();
});

test("a renderer's X_DeviceCaps shape what its address is offered, for as long as it is there", async () => {
  await expect.poll(() => offered()).toEqual(['http-get:*:audio/flac', 'http-get:*:audio/L16']);
  web.pages.answers = undefined;
  expect(await offered('DLNADOC/1.50 (MS-DeviceCaps/1)')).toEqual([`rtsp-rtp-udp:*:${LPCM}`]);

  web.pages['/d.xml'] = description(0x1);
  notify('NTS: ssdp:alive', 'BOOTID.UPNP.ORG: 2');
  await expect.poll(() => offered()).toEqual([`rtsp-rtp-udp:*:${LPCM}`]);

  notify('NTS: ssdp:byebye');
  await expect
    .poll(() => offered())
    .toEqual(['http-get:*:audio/flac', `http-get:*:${LPCM}`, 'http-get:*:audio/mpeg', `rtsp-rtp-udp:*:${LPCM}`]);
});

test('the API says what a device would be given, and why', async () => {
  const library = libraryOf(hub);
  const { id } = await library.find('Videos', 'All Videos', 'b');
  const best = async (parameters) => (await library.get(`objects/${id}/resources`, parameters)).resources[0];
  expect(await best({ profile: 'ps3' })).toMatchObject({
    url: expect.stringMatching(/copy-copy\.ts$/),
    protocolInfo: expect.stringContaining('DLNA.ORG_OP=10;DLNA.ORG_CI=1'),
    reason: 'The device does not play matroska files',
  });
  expect((await best({ profile: 'browser' })).url).toMatch(/\.m3u8$/);
  expect((await best({ protocolInfo: 'http-get:*:video/x-matroska:*' })).converted).toBe(false);
  await expect(best({ audioTrack: 7 })).rejects.toThrow(/404.*no audio track 7/);
});
