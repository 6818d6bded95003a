import { expect, test } from 'vitest';
import { placeUrl } from './links.ts';

const site = { location: 'http://192.168.77.5:8200/a/root.xml', addresses: ['192.168.77.5', '10.0.0.5', '127.0.0.1'] };

test.each([
  ['http://192.168.77.5:9000/a b.mp3?x=1&y', 'http://192.168.77.5:9000/a%20b.mp3?x=1&y'],
  ['http://10.0.0.5:8200/1', 'http://10.0.0.5:8200/1'],
  ['/art?id=1', 'http://192.168.77.5:8200/art?id=1'],
  ['https://radio.example.com/live', 'https://radio.example.com/live'],
  ['rtsp://192.168.77.5/1', 'rtsp://192.168.77.5/1'],
  ['http://172.17.0.2:8201/1', 'http://192.168.77.5:8201/1'],
  ['http://nas.example.com:8200/1', 'http://192.168.77.5:8200/1'],
  ...['nas', 'NAS.local', 'localhost', '127.0.0.1', '2130706433', '0.0.0.0', '169.254.9.9', '[::1]', '[fd00::9]'].map(
    (host) => [`http://${host}/1`, 'http://192.168.77.5/1'],
  ),
  ['http://[::ffff:10.0.0.9]/1', 'http://192.168.77.5/1'],
  ...['', 'file:///tmp/a.mp3', 'javascript:void(0)', 'x-file-cifs://nas/a.mp3', 'http://', `/${'a'.repeat(5000)}`].map(
    (url) => [url, undefined],
  ),
])('link %#', (written, placed) => {
  expect(placeUrl(written, site)).toBe(placed);
});
