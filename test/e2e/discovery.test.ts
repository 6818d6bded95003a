import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { startCommand } from '../support/command.ts';
import { controlPoint, send } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { sharedMachine } from '../support/machines.ts';
import { writePhoto, writeSettled, writeVideo } from '../support/media.ts';
import { scratchFolder } from '../support/scratch.ts';
import { overhear } from '../support/ssdp.ts';

const LAN = '192.168.77.1';
const MEDIA_SERVER = 'urn:schemas-upnp-org:device:MediaServer:1';

const media = scratchFolder();
writeVideo(join(media, 'film.mkv'));
writeSettled(join(media, 'film.srt'), '1\n00:00:00,000 --> 00:00:01,000\nHello\n');
await writePhoto(join(media, 'photo.jpg'), { width: 800, height: 600 });
const heard = await overhear(sharedMachine, LAN);
const hub = await startHub({ folders: [media] });
const { udn } = await hub.idle();

const notices = (kind) => heard.filter(({ NTS, USN }) => NTS === `ssdp:${kind}` && USN.startsWith(udn));
const targetsIn = (kind) => new Set(notices(kind).map(({ NT }) => NT));

async function locationFromGssdp() {
  const finder = startCommand(['stdbuf', '-oL', 'gssdp-discover', '--interface', 'lan0', '--target', MEDIA_SERVER]);
  const entry = new RegExp(`${udn}::${MEDIA_SERVER}\\s+Location: (\\S+)\n`);
  await vi.waitUntil(() => entry.test(finder.output()), { timeout: 30_000 });
  await finder.stop();
  return entry.exec(finder.output())[1];
}

test('gssdp-discover finds a hub that announces just what its description holds', async () => {
  const location = await locationFromGssdp();
  expect(new URL(location).host).toBe(`${LAN}:${hub.port}`);
  const { device } = await controlPoint(location);
  const services = device.serviceList.service.map(({ serviceType }) => serviceType);
  const targets = new Set(['upnp:rootdevice', device.UDN, device.deviceType, ...services]);
  await expect.poll(() => targetsIn('alive')).toEqual(targets);
  expect((await hub.status()).network.interfaces).toContainEqual(expect.objectContaining({ name: 'lan0' }));
});

test('a hub that is stopped says byebye', async () => {
  expect(notices('byebye')).toEqual([]);
  await hub.stop();
  await expect.poll(() => targetsIn('byebye')).toEqual(targetsIn('alive'));
});

test('it returns under the same UDN, and an external address is in SSDP and every media URL', async () => {
  const external = '192.168.77.200';
  await hub.restart({ args: ['--external-address', external] });
  await hub.idle();
  expect(new URL(await locationFromGssdp()).host).toBe(`${external}:${hub.port}`);

  const { didl, objects } = await (await controlPoint(hub.url)).search('0', 'upnp:class derivedfrom "object.item"');
  const origins = didl.match(/(?<=>|Uri=")http:\/\/[^/]+/g);
  expect(new Set(origins)).toEqual(new Set([`http://${external}:${hub.port + 1}`]));

  const film = objects.find(({ title }) => title === 'film').resources[0].url.replace(external, LAN);
  const { headers } = await send(film, { method: 'HEAD', headers: { 'getCaptionInfo.sec': '1' } });
  expect(new URL(headers['captioninfo.sec']).hostname).toBe(external);
});
