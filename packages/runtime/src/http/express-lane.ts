import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { LRUCache } from 'lru-cache';
import { spansEnabled } from '../tracing/spans.ts';
import { hostNameOf, plainAddress } from './trust.ts';

export interface ExpressReply {
  readonly status: number;
  readonly body: readonly (string | Uint8Array)[];
}

export interface ExpressRoute {
  readonly maxBodyBytes: number;
  /** Those of each reply, but for its length and what concerns the connection. */
  readonly headers: Readonly<Record<string, string>>;
  /** Throws, before it has done anything, to leave the request to the ordinary route. */
  answer(body: Buffer): Promise<ExpressReply>;
}

interface Pass {
  readonly route: ExpressRoute;
  /** The address that a request must have come to, unless its `Host` says so. Asking the socket is slow. */
  readonly localAddress: string | undefined;
  readonly keepsAlive: boolean;
  readonly headers: string;
}

const MAX_PASSES = 1024;
const MAX_HEAD_BYTES = 2048;
const END_OF_HEAD = Buffer.from('\r\n\r\n');
const CONTENT_LENGTH = /\r\ncontent-length: (\d{1,9})(?=\r\n|$)/i;
/** Each asks something of the server that only the ordinary way does. */
const SPECIAL_HEADERS = ['expect', 'origin', 'transfer-encoding', 'upgrade'];
const POST_BEGINS = 'P'.charCodeAt(0);

/**
 * Answers repeated POSTs on the bare socket, at half the cost of Node's parser and Fastify. It parses no HTTP and makes
 * no decision of trust. It takes only a request whose head, but for its length, is byte for byte one that has already
 * come from the same address and reached its route. At any other, the connection goes to Node for good.
 */
export class ExpressLane {
  readonly #passes = new LRUCache<string, Pass>({ max: MAX_PASSES });
  readonly #sockets = new Set<Socket>();
  readonly #toNode: (socket: Socket) => void;
  readonly #keepAlive: string;
  #date = { second: 0, text: '' };

  constructor(server: FastifyInstance) {
    const http = server.server;
    const listeners = http.listeners('connection');
    this.#toNode = (socket) => {
      for (const listener of listeners) listener.call(http, socket);
    };
    this.#keepAlive = `keep-alive\r\nKeep-Alive: timeout=${Math.floor(http.keepAliveTimeout / 1000)}`;
    if (spansEnabled()) return;
    http.removeAllListeners('connection').on('connection', (socket: Socket) => this.#serve(socket));
    server.addHook('preClose', async () => {
      for (const socket of this.#sockets) socket.destroy();
    });
  }

  /** Lets later requests that are like this one take the lane. With tracing on none does, so that each has its span. */
  admit({ request: { raw: request }, raw: response }: FastifyReply, route: ExpressRoute): void {
    if (spansEnabled() || SPECIAL_HEADERS.some((name) => name in request.headers)) return;
    const head = request.rawHeaders.reduce(
      (lines, text, index) => lines + (index % 2 === 0 ? `\r\n${text}` : `: ${text}`),
      `${request.method} ${request.url} HTTP/${request.httpVersion}`,
    );
    const found = head.length <= MAX_HEAD_BYTES && splitLength(head, request.socket);
    if (!found) return;
    const keepsAlive = response.shouldKeepAlive;
    const headers = Object.entries({ ...route.headers, Connection: keepsAlive ? this.#keepAlive : 'close' })
      .map(([name, value]) => `${name}: ${value}\r\n`)
      .join('');
    const { localAddress } = request.socket;
    const isNamed = hostNameOf(request.headers.host ?? '') === plainAddress(localAddress);
    this.#passes.set(found.key, { route, keepsAlive, headers, localAddress: isNamed ? undefined : localAddress });
  }

  #serve(socket: Socket): void {
    /** From the start of the request that is being read or answered. */
    let received: Buffer | undefined;
    let expected: { pass: Pass; bodyStart: number; end: number } | undefined;
    let isAnswering = false;

    const forget = (): void => void this.#sockets.delete(socket);
    const handOver = (bytes: Buffer): void => {
      if (socket.readableEnded || socket.destroyed) return void socket.destroy();
      forget();
      socket.off('data', take).off('end', ended).off('close', forget).off('error', forget);
      const unread: Buffer | null = socket.read();
      // Leaves the stream waiting for a read, as a new one is, so that it never restarts one that Node has stopped.
      socket.read(0);
      this.#toNode(socket);
      socket.resume().emit('data', unread ? Buffer.concat([bytes, unread]) : bytes);
    };
    const ended = (): void => {
      if (!isAnswering) finish(socket);
    };
    const send = (pass: Pass, end: number, reply: ExpressReply): void => {
      const rest = received && received.length > end ? received.subarray(end) : undefined;
      [received, expected, isAnswering] = [undefined, undefined, false];
      if (socket.destroyed) return;
      this.#write(socket, pass, reply);
      if (!pass.keepsAlive || socket.readableEnded) finish(socket);
      else if (rest) handOver(rest);
    };
    const take = (chunk: Buffer): void => {
      received = received ? Buffer.concat([received, chunk]) : chunk;
      if (isAnswering) return void socket.pause();
      expected ??= socket.writableLength === 0 ? this.#recognise(received, socket) : undefined;
      if (!expected) return void handOver(received);
      const { pass, bodyStart, end } = expected;
      if (received.length < end) return;
      try {
        pass.route.answer(received.subarray(bodyStart, end)).then(
          (reply) => send(pass, end, reply),
          () => socket.destroy(),
        );
        isAnswering = true;
      } catch {
        handOver(received);
      }
    };

    this.#sockets.add(socket);
    socket.on('error', forget).on('close', forget).on('end', ended).on('data', take);
  }

  #recognise(bytes: Buffer, socket: Socket): { pass: Pass; bodyStart: number; end: number } | undefined {
    const headEnd = bytes[0] === POST_BEGINS ? bytes.indexOf(END_OF_HEAD) : -1;
    if (headEnd < 0 || headEnd > MAX_HEAD_BYTES) return undefined;
    const found = splitLength(bytes.toString('latin1', 0, headEnd), socket);
    const pass = found && this.#passes.get(found.key);
    if (!pass || found.length > pass.route.maxBodyBytes) return undefined;
    if (pass.localAddress !== undefined && pass.localAddress !== socket.localAddress) return undefined;
    const bodyStart = headEnd + END_OF_HEAD.length;
    return { pass, bodyStart, end: bodyStart + found.length };
  }

  #write(socket: Socket, { headers }: Pass, { status, body }: ExpressReply): void {
    const second = Math.floor(Date.now() / 1000);
    if (second !== this.#date.second) this.#date = { second, text: new Date(second * 1000).toUTCString() };
    let length = 0;
    for (const piece of body) length += Buffer.byteLength(piece);
    socket.cork();
    socket.write(
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}content-length: ${length}\r\nDate: ${this.#date.text}\r\n\r\n`,
    );
    for (const piece of body) socket.write(piece);
    socket.uncork();
  }
}

function splitLength(head: string, socket: Socket): { key: string; length: number } | undefined {
  const found = CONTENT_LENGTH.exec(head);
  if (!found) return undefined;
  const rest = head.slice(0, found.index) + head.slice(found.index + found[0].length);
  return { key: `${socket.remoteAddress} ${rest}`, length: Number(found[1]) };
}

/** What the kernel has taken is sent after a close too. */
function finish(socket: Socket): void {
  if (socket.writableLength === 0) socket.destroy();
  else socket.destroySoon();
}
