import { expect, test } from 'vitest';
import { entryOf } from './to-entry.ts';

function originOf(url) {
  const item = { kind: 'radio', title: 'A', tags: {}, url, media: {}, subtitleUrls: [] };
  const merged = { id: 1, server: 'nas', item, home: { folders: [] }, by_content: 'x' };
  return entryOf(merged, { server: 'nas', name: 'NAS' }).location.origin;
}

test.each(['http://192.168.1.9:8200/a.mp3', 'http://[fd00::9]/a.mp3'])('%s is fetched from the server', (url) => {
  expect(originOf(url)).toEqual({ url, home: true, server: 'nas' });
});

test.each(['http://radio.example/live', 'http://203.0.113.9/live'])('%s may redirect, but not into the home', (url) => {
  expect(originOf(url)).toEqual({ url, home: false });
});
