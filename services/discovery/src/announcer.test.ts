import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Announcer } from './announcer.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const device = { udn: 'uuid:1', deviceType: 'urn:d:1', serviceTypes: [], port: 8300, descriptionPath: '/d.xml' };

function announcerOf(announceMaxAge) {
  const sent = [];
  const send = async (datagrams) => sent.push(...datagrams.map((bytes) => ({ at: Date.now(), text: String(bytes) })));
  return {
    sent,
    announcer: new Announcer({ announceMaxAge }, () => [{ address: '10.0.0.1', group: '239.255.255.250', send }]),
  };
}

test.each([2, 1800, 86400])('with a lifetime of %i s, it announces at once and again before half', async (maxAge) => {
  const { sent, announcer } = announcerOf(maxAge);
  await announcer.setDevices([device]);
  expect(sent).toHaveLength(3);
  vi.advanceTimersByTime(maxAge * 3000);
  for (const target of ['upnp:rootdevice', 'uuid:1', 'urn:d:1']) {
    const times = [...sent.filter(({ text }) => text.includes(`NT: ${target}\r`)).map(({ at }) => at), Date.now()];
    expect(Math.max(...times.slice(1).map((at, before) => at - times[before]))).toBeLessThan(maxAge * 500);
  }
  expect(sent.filter(({ text }) => !text.includes('ssdp:alive'))).toEqual([]);
});

test('an unchanged list says nothing, and a changed device leaves before it returns', async () => {
  const { sent, announcer } = announcerOf(1800);
  await announcer.setDevices([device]);
  sent.length = 0;
  await announcer.setDevices([{ ...device }]);
  expect(sent).toEqual([]);
  await announcer.setDevices([{ ...device, port: 9000 }]);
  expect(sent[0].text).toContain('ssdp:byebye');
  expect(sent.at(-1).text).toContain('LOCATION: http://10.0.0.1:9000/d.xml');
});
