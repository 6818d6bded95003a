import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf } from '@hearth/contracts';
import { Ack, ackLine, PROTOCOL_VERSION, type Request, RequestReader } from '@hearth/mpd';
import { closeGently, type Logger, plainAddress } from '@hearth/runtime';
import type { Answer } from './answer.ts';
import { Idle } from './idle.ts';
import { type Daemon, Session } from './session.ts';
import { SocketReply } from './socket-reply.ts';

/** How long one client's commands may run on end before the others get a turn. */
const TURN_MS = 10;

/** One client's TCP connection. Nothing more is read from it while a request is being answered. */
export class Connection {
  readonly session: Session;
  readonly #socket: Socket;
  readonly #reply: SocketReply;
  readonly #answer: Answer;
  readonly #log: Logger;
  #silence: NodeJS.Timeout | undefined;
  #turnEndsAt = 0;

  constructor(socket: Socket, daemon: Daemon, answer: Answer, log: Logger) {
    this.#socket = socket;
    this.#answer = answer;
    this.#log = log;
    this.#reply = new SocketReply(socket, daemon.limits.stallMs);
    const idle = new Idle(() => void this.#endIdle());
    this.session = new Session(daemon, plainAddress(socket.remoteAddress), this.#reply, idle);
  }

  /** Resolves once the client is done with. Never rejects. */
  async serve(): Promise<void> {
    try {
      await this.#reply.flush(`OK MPD ${PROTOCOL_VERSION}\n`);
      this.#expectCommand();
      await this.#read();
    } catch (err) {
      this.#log.debug({ err, address: this.session.address }, 'an MPD connection broke off');
    }
    this.session.idle.end();
    clearTimeout(this.#silence);
    closeGently(this.#socket);
  }

  async #read(): Promise<void> {
    const reader = new RequestReader();
    for await (const bytes of this.#socket.iterator({ destroyOnReturn: false })) {
      this.#turnEndsAt = performance.now() + TURN_MS;
      for (const request of reader.read(bytes)) {
        await this.#receive(request);
        if (this.session.isLeaving) return;
      }
    }
  }

  async #receive(request: Request): Promise<void> {
    const { idle } = this.session;
    if (request.type === 'violation') return this.#dismiss(request.cause, request.reply);
    if (request.type === 'command' && request.line === 'noidle') return this.#endIdle();
    if (idle.isWaiting) return this.#dismiss('it sent a command during idle');
    clearTimeout(this.#silence);
    const ack = await (request.type === 'list'
      ? this.#run(request.lines, request.acknowledgesEach)
      : this.#run([request.line], false));
    // An OK promises that the change is stored.
    const unsaved = await this.session.endRequest().catch((error: unknown) => {
      const index = request.type === 'list' ? request.lines.length - 1 : 0;
      return ackLine(new Ack('system', messageOf(error)), index, '');
    });
    if (idle.isWaiting) return idle.hasNews ? this.#endIdle() : undefined;
    await this.#reply.flush(ack ?? unsaved ?? (this.session.isLeaving ? '' : 'OK\n'));
    this.#expectCommand();
  }

  async #run(lines: readonly string[], acknowledgesEach: boolean): Promise<string | undefined> {
    for (const [index, line] of lines.entries()) {
      if (performance.now() > this.#turnEndsAt) {
        await nextTurn();
        this.#turnEndsAt = performance.now() + TURN_MS;
      }
      const ack = await this.#answer(this.session, line, index);
      if (ack || this.session.isLeaving) return ack;
      if (acknowledgesEach) await this.#reply.write('list_OK\n');
    }
    return undefined;
  }

  async #endIdle(): Promise<void> {
    if (!this.session.idle.isWaiting) return;
    this.#expectCommand();
    await this.#reply.flush(`${this.session.idle.end()}OK\n`);
  }

  #expectCommand(): void {
    clearTimeout(this.#silence);
    this.#silence = setTimeout(() => this.#socket.destroy(), this.session.daemon.limits.silenceMs);
  }

  async #dismiss(cause: string, reply?: string): Promise<void> {
    this.#log.info({ address: this.session.address }, `an MPD client was disconnected, because ${cause}`);
    this.session.isLeaving = true;
    if (reply) await this.#reply.flush(reply);
  }
}
