import { peerSchema } from '@hearth/contracts';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_DESCRIBED_DEVICES, MAX_DESCRIPTION_BYTES, readDeviceDescription } from './read-device.ts';

const ORIGIN = 'http://10.0.0.2:8200';
const read = (xml) => readDeviceDescription(xml, new URL(`${ORIGIN}/dev/d.xml`), 'announced');
const TYPE = '<deviceType>urn:schemas-upnp-org:device:MediaServer:2</deviceType>';
const service = (url) =>
  `<serviceList><service><serviceType>urn:schemas-upnp-org:service:ContentDirectory:1</serviceType><controlURL>${url}</controlURL></service></serviceList>`;
const icon = (mime, width, url) => `<icon><mimetype>${mime}</mimetype><width>${width}</width><url>${url}</url></icon>`;
const clean = `<root xmlns="urn:schemas-upnp-org:device-1-0"><device>${TYPE}<UDN>uuid:AB</UDN>
  <friendlyName>Tom &amp; Ann</friendlyName><manufacturerURL>https://acme.example</manufacturerURL>
  <dlna:X_DLNACAP xmlns:dlna="d">audio-upload, create-child-container</dlna:X_DLNACAP>
  <ms:X_DeviceCaps xmlns:ms="m"> 2048 </ms:X_DeviceCaps><presentationURL>http://10.0.0.2:5000</presentationURL>
  <iconList>${icon('image/png', 48, '/s')}${icon('image/jpeg', 120, '/j')}${icon('image/png', 120, '/p')}</iconList>
  ${service('ctl?a=1&amp;b=2')}</device></root>`;

test('reads a description', () => {
  expect(read(clean)).toMatchObject([
    {
      summary: {
        ...{ id: 'ab', udn: 'uuid:AB', type: 'server', name: 'Tom & Ann', deviceCaps: 2048 },
        dlnaCaps: ['audio-upload', 'create-child-container'],
        manufacturerUrl: 'https://acme.example/',
        presentationUrl: 'http://10.0.0.2:5000/',
        iconUrl: `${ORIGIN}/p`,
      },
      services: [{ controlUrl: `${ORIGIN}/dev/ctl?a=1&b=2`, eventUrl: undefined }],
      wakeable: false,
    },
  ]);
});

test.each([
  ['bare ampersands', clean.replaceAll('&amp;', '&')],
  ['no namespaces', clean.replace(/ xmlns(:\w+)?="[^"]*"/g, '')],
  ['junk around it', `\uFEFF\r\n<!DOCTYPE root>${clean}\0\0junk<`],
  ['other letter case', clean.replaceAll('controlURL', 'controlUrl').replaceAll('UDN', 'udn')],
  ['end tags missing', clean.replace(/<\/(iconList|serviceList|device|root)>/g, '')],
  ['control characters', clean.replace('Tom ', 'Tom\u001b\n')],
])('one with %s reads the same', (_name, xml) => {
  expect(read(xml)).toEqual(read(clean));
});

test('one that says little is still listed', () => {
  const [bare] = readDeviceDescription(
    '<device/>',
    new URL(ORIGIN),
    'a',
    'urn:schemas-upnp-org:device:MediaRenderer:1',
  );
  expect(bare.summary).toMatchObject({ id: 'a', type: 'renderer' });
  expect(read(`<root><device>${service('/c')}</device></root>`)[0].summary).toMatchObject({
    id: 'announced',
    type: 'server',
    name: '10.0.0.2:8200',
  });
});

test.each([
  ['http://10.0.0.2:9000/base/', 'http://10.0.0.2:9000/base/c'],
  ['http://10.9.9.9:9000', 'http://10.0.0.2:9000/c'],
  ['file:///etc/', `${ORIGIN}/dev/c`],
  ['', `${ORIGIN}/dev/c`],
])('a URLBase of %j gives %s', (base, url) => {
  const [{ services }] = read(`<root><device>${TYPE}${service('c')}</device><URLBase>${base}</URLBase></root>`);
  expect(services[0].controlUrl).toBe(url);
});

test('whatever it holds, it fits the contract and its URLs are on its own host', async () => {
  const tricks = fc.constantFrom('//10.0.0.3/', '\\\\10.0.0.3', 'http://10.0.0.2@10.0.0.3/', 'javascript:1', '/ok');
  const text = fc.oneof(fc.webUrl(), fc.string({ unit: 'binary' }), tricks);
  const summarySchema = peerSchema.omit({ address: true, addresses: true, location: true, asleep: true, boot: true });
  await fc.assert(
    fc.property(text, text, (base, url) => {
      const fields = `<UDN>${url}</UDN><presentationURL>${url}</presentationURL>${icon('', 1, url)}${service(url)}`;
      const [{ summary, services }] = read(`<root><device>${TYPE}${fields}</device><URLBase>${base}</URLBase></root>`);
      expect(summarySchema.safeParse(summary).error).toBeUndefined();
      for (const each of [summary.presentationUrl, summary.iconUrl, services[0]?.controlUrl].filter(Boolean)) {
        expect(new URL(each).hostname).toBe('10.0.0.2');
      }
    }),
  );
});

test('it has limits, and a page that is no description is refused', () => {
  expect(read(`<root>${`<device>${TYPE}</device>`.repeat(1000)}</root>`)).toHaveLength(MAX_DESCRIBED_DEVICES);
  expect(() => read(clean.padEnd(MAX_DESCRIPTION_BYTES + 1))).toThrow('longer than');
  expect(() => read('<html><body>Log in</body></html>')).toThrow('no device');
});
