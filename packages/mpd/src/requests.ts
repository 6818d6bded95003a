import { Ack } from './ack.ts';

export const PROTOCOL_VERSION = '0.23.5';
export const MAX_LINE_BYTES = 16 << 10;
export const MAX_LIST_BYTES = 4 << 20;
/** Each costs more memory than a short line's bytes. */
export const MAX_LIST_COMMANDS = 200_000;
export const MAX_ARGUMENTS = 256;

export type Request =
  | { readonly type: 'command'; readonly line: string }
  /** With `acknowledgesEach`, every command is followed by `list_OK`. */
  | { readonly type: 'list'; readonly lines: readonly string[]; readonly acknowledgesEach: boolean }
  /** Nothing after this is read, and the connection is to be closed. Only input past a limit gets a `reply`. */
  | { readonly type: 'violation'; readonly cause: string; readonly reply?: string };

function excess(cause: string): Request {
  return { type: 'violation', cause, reply: ackLine(new Ack('argument', `Closing, because ${cause}`), 0, '') };
}

const LINE_FEED = 10;

/** Cuts a byte stream into commands and command lists, wherever its chunks end. */
export class RequestReader {
  #partial = '';
  #partialBytes = 0;
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  #list: { lines: string[]; bytes: number; acknowledgesEach: boolean } | undefined;
  #isBroken = false;

  *read(chunk: Uint8Array): Generator<Request> {
    for (let start = 0; start < chunk.length && !this.#isBroken; ) {
      const found = chunk.indexOf(LINE_FEED, start);
      const piece = chunk.subarray(start, found < 0 ? chunk.length : found);
      start += piece.length + 1;
      const request = this.#take(piece, found >= 0);
      this.#isBroken = request?.type === 'violation';
      if (request) yield request;
    }
  }

  #take(piece: Uint8Array, endsLine: boolean): Request | undefined {
    const bytes = this.#partialBytes + piece.length;
    if (bytes > MAX_LINE_BYTES) return excess(`a line is over ${MAX_LINE_BYTES} bytes`);
    const text = this.#partial + this.#decoder.decode(piece, { stream: !endsLine });
    this.#partial = endsLine ? '' : text;
    this.#partialBytes = endsLine ? 0 : bytes;
    return endsLine ? this.#takeLine(text.slice(0, text.length - trailingSpace(text)), bytes + 1) : undefined;
  }

  #takeLine(line: string, bytes: number): Request | undefined {
    // A web page can make a browser send HTTP here, with commands as its body.
    if (!/^[a-z]/.test(line) || / HTTP\/\d\.\d$/.test(line))
      return { type: 'violation', cause: 'it does not speak MPD' };
    const list = this.#list;
    if (!list) {
      if (line !== 'command_list_begin' && line !== 'command_list_ok_begin') return { type: 'command', line };
      this.#list = { lines: [], bytes: 0, acknowledgesEach: line === 'command_list_ok_begin' };
    } else if (line === 'command_list_end') {
      this.#list = undefined;
      return { type: 'list', lines: list.lines, acknowledgesEach: list.acknowledgesEach };
    } else if (line !== 'noidle') {
      if (/^idle(\s|$)/.test(line)) return { type: 'violation', cause: 'a command list cannot idle' };
      list.lines.push(line);
      list.bytes += bytes;
      if (list.bytes > MAX_LIST_BYTES) return excess(`a list is over ${MAX_LIST_BYTES} bytes`);
      if (list.lines.length > MAX_LIST_COMMANDS) return excess(`a list is over ${MAX_LIST_COMMANDS} commands`);
    }
    return undefined;
  }
}

const isSpace = (line: string, index: number): boolean => line.charCodeAt(index) <= 0x20;

function trailingSpace(text: string): number {
  let count = 0;
  while (isSpace(text, text.length - 1 - count)) count++;
  return count;
}

function quotedWord(line: string, start: number): [word: string, end: number] {
  let word = '';
  let index = start + 1;
  for (; line[index] !== '"'; index++) {
    if (line[index] === '\\') index++;
    if (index >= line.length) throw new Ack('unknown', `Missing closing '"'`);
    word += line[index];
  }
  index++;
  if (index < line.length && !isSpace(line, index)) throw new Ack('unknown', `Space expected after closing '"'`);
  return [word, index];
}

function bareWord(line: string, start: number): [word: string, end: number] {
  let end = start;
  while (end < line.length && !isSpace(line, end)) end++;
  return [line.slice(start, end), end];
}

export function parseCommand(line: string): { name: string; args: string[] } {
  let [name, index] = bareWord(line, 0);
  if (!/^\w+$/.test(name)) throw new Ack('unknown', 'Invalid word character');
  const args: string[] = [];
  for (;;) {
    while (isSpace(line, index)) index++;
    if (index >= line.length) return { name, args };
    if (args.length === MAX_ARGUMENTS) throw new Ack('argument', `Too many arguments: at most ${MAX_ARGUMENTS}`);
    const isQuoted = line[index] === '"';
    const [word, end] = isQuoted ? quotedWord(line, index) : bareWord(line, index);
    if (!isQuoted && /["']/.test(word)) throw new Ack('unknown', 'Invalid unquoted character');
    args.push(word);
    index = end;
  }
}

/** `index` is the command's place in its list. */
export function ackLine({ code, message }: Ack, index: number, command: string): string {
  return `ACK [${code}@${index}] {${command}} ${message.replace(/[\r\n]/g, ' ')}\n`;
}
