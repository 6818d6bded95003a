import { describe, expect, test } from 'vitest';
import { Ack } from './ack.ts';
import { pairs } from './pairs.ts';
import { ackLine, MAX_LINE_BYTES, MAX_LIST_BYTES, parseCommand, RequestReader } from './requests.ts';

const command = (line) => ({ type: 'command', line });
const violation = (cause) => expect.objectContaining({ type: 'violation', cause: expect.stringMatching(cause) });

function read(text, size) {
  const [reader, bytes, requests] = [new RequestReader(), Buffer.from(text), []];
  for (let at = 0; at < bytes.length; at += size) requests.push(...reader.read(bytes.subarray(at, at + size)));
  return requests;
}

describe.each([1, 3, Infinity])('read %d bytes at a time', (size) => {
  test.each([
    ['commands', 'status\nplay 3\n', [command('status'), command('play 3')]],
    ['an unfinished line', 'status\npla', [command('status')]],
    ['CRLF and trailing space', 'status \t\r\n', [command('status')]],
    ['characters of several bytes', 'add "Björk/音楽 🎵"\n', [command('add "Björk/音楽 🎵"')]],
    ['a broken character', Buffer.from('add \xe9\nping\n', 'latin1'), [command('add \ufffd'), command('ping')]],
    [
      'a list',
      'command_list_begin\nclear\nnoidle\nplay\ncommand_list_end\nping\n',
      [{ type: 'list', lines: ['clear', 'play'], acknowledgesEach: false }, command('ping')],
    ],
    [
      'an empty list',
      'command_list_ok_begin\ncommand_list_end\n',
      [{ type: 'list', lines: [], acknowledgesEach: true }],
    ],
    ['an unfinished list', 'command_list_begin\nclear\n', []],
    ['idle in a list', 'command_list_begin\nidle\ncommand_list_end\n', [violation(/idle/)]],
    ['an empty line', '\nping\n', [violation(/does not speak/)]],
    ['HTTP', 'POST / HTTP/1.1\r\n\r\nclear\n', [violation(/does not speak/)]],
    ['HTTP with a method in lower case', 'ping / HTTP/1.1\r\nclear\n', [violation(/does not speak/)]],
    ['the longest line', `${'a'.repeat(MAX_LINE_BYTES)}\n`, [command('a'.repeat(MAX_LINE_BYTES))]],
    ['a line with no end', `ping\n${'é'.repeat(MAX_LINE_BYTES / 2 + 1)}`, [command('ping'), violation(/line is over/)]],
  ])('%s', (_name, text, requests) => expect(read(text, size)).toEqual(requests));
});

test('a list is refused as soon as it is too long', () => {
  const lines = `${'a'.repeat(1023)}\n`.repeat(MAX_LIST_BYTES / 1024);
  expect(read(`command_list_begin\n${lines}command_list_end\n`, 65_536)[0].lines).toHaveLength(MAX_LIST_BYTES / 1024);
  expect(read(`command_list_begin\n${lines}a\n`, 65_536)).toEqual([violation(/list is over/)]);
});

test.each([
  ['status', []],
  ['find  a\t"b c"', ['a', 'b c']],
  ['find ""', ['']],
  [String.raw`find "(a == \"b\\\\c\")" d\e`, [String.raw`(a == "b\\c")`, String.raw`d\e`]],
])('the arguments of %s', (line, args) => expect(parseCommand(line).args).toEqual(args));

test.each([
  ['find "a', 5, `Missing closing '"'`],
  ['find "a\\', 5, `Missing closing '"'`],
  ['find "a"b', 5, `Space expected after closing '"'`],
  ["find a'b", 5, 'Invalid unquoted character'],
  ['fi-nd', 5, 'Invalid word character'],
  [`find${' a'.repeat(257)}`, 2, 'Too many arguments: at most 256'],
])('%.20s is refused', (line, code, message) => {
  expect(() => parseCommand(line)).toThrow(expect.objectContaining({ code, message }));
});

test('no text can start a line of a reply', () => {
  expect(pairs({ a: 'x\r\nOK', b: undefined, c: true, d: 0 })).toBe('a: x  OK\nc: 1\nd: 0\n');
  expect(ackLine(new Ack('noExist', 'x\nOK'), 2, 'add')).toBe('ACK [50@2] {add} x OK\n');
});
