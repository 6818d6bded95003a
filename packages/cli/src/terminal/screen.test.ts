import { createLog } from '@hearth/runtime';
import { expect, it } from 'vitest';
import { describeLibrary } from './describe.ts';
import { readableEntry } from './hub-log.ts';
import { createScreen } from './screen.ts';

it('redraws progress in place on a terminal, below other lines and within its width', () => {
  let written = '';
  const screen = createScreen({ isTTY: true, columns: 6, write: (text) => (written += text) });
  screen.progress('one');
  screen.say('news');
  screen.progress('twenty-two');
  screen.progress('');
  screen.say('done');
  expect(written.split('\r\x1b[K')).toEqual(['', 'one', 'news\none', 'twent', 'done\n']);
});

it('writes progress only now and then elsewhere', () => {
  const lines = [];
  let now = 0;
  const screen = createScreen({ write: (text) => lines.push(text) }, () => now);
  for (now of [0, 1000, 4999, 5000, 6000]) screen.progress(`at ${now}`);
  expect(lines).toEqual(['at 0\n', 'at 5000\n']);
});

it('counts a library in words', () => {
  expect(describeLibrary({ tracks: 1234567, albums: 1, videos: 0, photos: 1, offline: 3, problems: 2 })).toBe(
    '1,234,567 tracks in 1 album, 0 videos, 1 photo; 3 offline; 2 problems',
  );
});

it('makes one readable line of a log entry, whatever a file is called', () => {
  const lines = [];
  const log = createLog('info', { write: (line) => lines.push(readableEntry(line)) }).child({ service: 'catalog' });
  log.warn({ err: new Error('no audio'), size: 3 }, 'skipped a\n\x1b[2J.mp3');
  expect(lines.map((line) => line.replace(/^\d\d:\d\d:\d\d /, ''))).toEqual([
    'warn  catalog: skipped a\\x0a\\x1b[2J.mp3: no audio size=3\n',
  ]);
});
