import { RtspError } from './status.ts';

export const MAX_LINE_BYTES = 4096;
export const MAX_HEAD_BYTES = 16 * 1024;
export const MAX_HEADERS = 64;
export const MAX_BODY_BYTES = 64 * 1024;

/** By lower-case name. Repeated fields are joined with commas. */
export type Headers = ReadonlyMap<string, string>;

type StartLine =
  | { readonly type: 'request'; readonly method: string; readonly url: string }
  | { readonly type: 'response'; readonly status: number };
type TextMessage = StartLine & { readonly headers: Headers; readonly body: Buffer };

export type Request = Extract<TextMessage, { type: 'request' }>;
export type Message = TextMessage | { readonly type: 'interleaved'; readonly channel: number; readonly packet: Buffer };

interface Head {
  readonly start: StartLine;
  readonly fields: [name: string, value: string][];
  bytes: number;
  /** Known once the head is complete. */
  bodyBytes?: number;
}

const DOLLAR = 0x24;
const FRAME_HEADER_BYTES = 4;

/** Splits the bytes of a connection into messages. Once it has thrown, the connection cannot be read further. */
export class MessageReader {
  #rest: Buffer = Buffer.alloc(0);
  #head: Head | undefined;

  get isMidMessage(): boolean {
    return this.#rest.length > 0 || this.#head !== undefined;
  }

  /** That of the message being read, for a reply that refuses it. */
  get sequence(): string | undefined {
    return this.#head?.fields.find(([name]) => name === 'cseq')?.[1];
  }

  *read(bytes: Buffer): Generator<Message> {
    this.#rest = this.#rest.length ? Buffer.concat([this.#rest, bytes]) : bytes;
    for (;;) {
      const head = this.#head;
      if (head?.bodyBytes !== undefined) {
        if (this.#rest.length < head.bodyBytes) return;
        this.#head = undefined;
        yield { ...head.start, headers: joinFields(head.fields), body: this.#take(head.bodyBytes) };
      } else if (!head && this.#rest[0] === DOLLAR) {
        if (this.#rest.length < FRAME_HEADER_BYTES) return;
        const length = FRAME_HEADER_BYTES + this.#rest.readUInt16BE(2);
        if (this.#rest.length < length) return;
        const frame = this.#take(length);
        yield { type: 'interleaved', channel: frame.readUInt8(1), packet: frame.subarray(FRAME_HEADER_BYTES) };
      } else {
        const line = this.#takeLine();
        if (line === undefined) return;
        if (head) addLine(head, line);
        else if (line) this.#head = { start: parseStartLine(line), fields: [], bytes: line.length };
      }
    }
  }

  #take(length: number): Buffer {
    const taken = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return taken;
  }

  #takeLine(): string | undefined {
    const reach = this.#rest.subarray(0, MAX_LINE_BYTES);
    const end = reach.indexOf('\n');
    const line = reach.toString('latin1', 0, end < 0 ? undefined : end).replace(/\r$/, '');
    // Another protocol, such as TLS, may never send a line end.
    if (/[^\t -~\x80-\xff]/.test(line)) throw new RtspError(400, 'A line has a control character in it');
    if (end >= 0) this.#take(end + 1);
    else if (reach.length < MAX_LINE_BYTES) return undefined;
    else throw new RtspError(this.#head ? 413 : 414, `A line is longer than ${MAX_LINE_BYTES} bytes`);
    return line;
  }
}

function parseStartLine(line: string): StartLine {
  const status = /^RTSP\/1\.0 (\d{3})( |$)/.exec(line)?.[1];
  if (status) return { type: 'response', status: Number(status) };
  const [, method, url, version] = /^([\w.-]+) +(\S+) +RTSP\/(\d+\.\d+) *$/.exec(line) ?? [];
  if (!method || !url) throw new RtspError(400, 'This is not an RTSP request line');
  if (version !== '1.0') throw new RtspError(505, 'Only RTSP/1.0 is supported');
  return { type: 'request', method, url };
}

function addLine(head: Head, line: string): void {
  head.bytes += line.length;
  if (head.bytes > MAX_HEAD_BYTES) throw new RtspError(413, `The headers are larger than ${MAX_HEAD_BYTES} bytes`);
  const last = head.fields.at(-1);
  if (!line) head.bodyBytes = bodyBytesOf(joinFields(head.fields));
  else if (last && /^[ \t]/.test(line)) last[1] = `${last[1]} ${line.trim()}`.trim();
  else {
    const [, name, value = ''] = /^([\w!#$%&'*+.^`|~-]+) ?:(.*)$/.exec(line) ?? [];
    if (!name) throw new RtspError(400, 'A header has no name');
    if (head.fields.length === MAX_HEADERS) throw new RtspError(413, `There are more than ${MAX_HEADERS} headers`);
    head.fields.push([name.toLowerCase(), value.trim()]);
  }
}

function joinFields(fields: Head['fields']): Headers {
  const headers = new Map<string, string>();
  for (const [name, value] of fields) headers.set(name, headers.has(name) ? `${headers.get(name)}, ${value}` : value);
  return headers;
}

function bodyBytesOf(headers: Headers): number {
  const stated = headers.get('content-length') ?? '0';
  if (!/^\d+$/.test(stated)) throw new RtspError(400, 'Content-Length is not a number');
  if (Number(stated) > MAX_BODY_BYTES) throw new RtspError(413, `The body is larger than ${MAX_BODY_BYTES} bytes`);
  return Number(stated);
}
