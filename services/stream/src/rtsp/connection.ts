import { setMaxListeners } from 'node:events';
import type { Socket } from 'node:net';
import {
  type Message,
  MessageReader,
  type Pair,
  type Request,
  RtspError,
  writeInterleaved,
  writeRequest,
} from '@hearth/rtsp';
import { closeGently, plainAddress } from '@hearth/runtime';
import type { Link } from './delivery/link.ts';
import type { RtspLimits } from './limits.ts';
import { type Reply, refusalOf, writeReply } from './reply.ts';

const CHANNEL_COUNT = 256;
const END_OF_STREAM = 2000;

export interface ConnectionOwner {
  /** Never rejects. */
  answer(request: Request, connection: Connection): Promise<Reply>;
  hasSessions(connection: Connection): boolean;
}

/** One client's TCP connection: its requests, one at a time, and the packets interleaved with them. */
export class Connection {
  readonly address: string;
  readonly localAddress: string;
  /** The options that the client has named in any `Supported` header. */
  readonly supports: Set<string> = new Set();
  userAgent: string | undefined;
  readonly #socket: Socket;
  readonly #closed = new AbortController();
  readonly #channels = new Map<number, Link>();
  #drained: PromiseWithResolvers<void> | undefined;
  #sequence = 0;

  constructor(socket: Socket) {
    this.#socket = socket;
    this.address = plainAddress(socket.remoteAddress);
    this.localAddress = plainAddress(socket.localAddress);
    setMaxListeners(CHANNEL_COUNT, this.closed);
    const wake = (): void => {
      this.#drained?.resolve();
      this.#drained = undefined;
    };
    socket.on('error', () => {});
    socket.on('drain', wake).once('close', () => {
      this.#closed.abort(new RtspError(400, 'The connection has closed'));
      wake();
    });
  }

  get closed(): AbortSignal {
    return this.#closed.signal;
  }

  async serve(owner: ConnectionOwner, { idleConnectionMs, requestMs }: RtspLimits): Promise<void> {
    const reader = new MessageReader();
    let isAnswering = false;
    let unfinished: NodeJS.Timeout | undefined;
    const idle = setInterval(() => {
      if (!isAnswering && this.#channels.size === 0 && !owner.hasSessions(this)) this.close();
    }, idleConnectionMs);
    const giveUp = (): void => this.refuse(new RtspError(408, 'The request was not finished in time'), reader.sequence);
    try {
      for await (const bytes of this.#socket.iterator({ destroyOnReturn: false })) {
        for (const message of this.#socket.writable ? reader.read(bytes) : []) {
          clearTimeout(unfinished);
          unfinished = undefined;
          isAnswering = true;
          await this.#receive(message, owner);
          isAnswering = false;
          if (message.type === 'request') idle.refresh();
        }
        if (reader.isMidMessage) unfinished ??= setTimeout(giveUp, requestMs);
        else {
          clearTimeout(unfinished);
          unfinished = undefined;
        }
      }
      this.close();
    } catch (error) {
      this.refuse(error, reader.sequence);
    } finally {
      clearInterval(idle);
      clearTimeout(unfinished);
    }
  }

  /** Says why, and closes. */
  refuse(error: unknown, sequence?: string): void {
    this.#write(writeReply(refusalOf(error), sequence));
    this.close();
  }

  close(): void {
    closeGently(this.#socket);
  }

  /** Takes the channels that the client asks for if they are free, and otherwise the lowest that are. */
  openLink(asked: Pair | undefined): Link & { readonly channels: Pair } {
    const evenPairs = Array.from({ length: CHANNEL_COUNT / 2 }, (_, index): Pair => [index * 2, index * 2 + 1]);
    const isFree = (pair: Pair): boolean => pair[0] !== pair[1] && !pair.some((each) => this.#channels.has(each));
    const channels = [...(asked ? [asked] : []), ...evenPairs].find(isFree);
    if (!channels) throw new RtspError(453, 'Every channel of this connection is in use');
    const link: Link & { channels: Pair } = {
      channels,
      sendRtp: (packet) => this.#write(writeInterleaved(channels[0], packet)),
      sendRtcp: (packet) => this.#write(writeInterleaved(channels[1], packet)),
      congestion: () => this.#congestion(),
      close: () => {
        for (const channel of channels) this.#channels.delete(channel);
      },
    };
    for (const channel of channels) this.#channels.set(channel, link);
    return link;
  }

  announceEnd(url: string, session: string): void {
    if (!this.supports.has('dlna.announce')) return;
    this.#sequence += 1;
    this.#write(
      writeRequest('ANNOUNCE', url, {
        CSeq: this.#sequence,
        Session: session,
        'Event-Type.dlna.org': END_OF_STREAM,
        'Content-Type': 'application/x-wms-extension-cmd',
        'X-Playlist-Gen-Id': 1,
      }),
    );
  }

  async #receive(message: Message, owner: ConnectionOwner): Promise<void> {
    if (message.type === 'interleaved') this.#channels.get(message.channel)?.onRtcp?.(message.packet);
    if (message.type !== 'request') return;
    const reply = await owner.answer(message, this);
    this.#write(writeReply(reply, message.headers.get('cseq')));
    reply.afterwards?.();
    // A client that asks without reading is not read either.
    await this.#congestion();
  }

  #write(bytes: Buffer): void {
    if (this.#socket.writable) this.#socket.write(bytes);
  }

  #congestion(): Promise<void> | undefined {
    if (!this.#socket.writableNeedDrain) return undefined;
    this.#drained ??= Promise.withResolvers();
    return this.#drained.promise;
  }
}
