import type { Server, Socket } from 'node:net';
import { plainAddress } from '../http/trust.ts';
import { type Patience, Watchdog } from './watchdog.ts';

export interface ConnectionLimits {
  readonly connections: number;
  readonly connectionsPerAddress: number;
}

export interface ConnectionRules {
  /** The protocol's words for a refusal. */
  refusal(reason: string, address: string): string | Uint8Array;
  /** Whether it may be closed to make room for a new one. */
  isSpare?(socket: Socket): boolean;
  /** Whether it speaks for many, and so is held only to the total. */
  isShared?(socket: Socket): boolean;
  readonly patience?: Patience;
}

/** The last places are for addresses that hold few, so that a handful of faulty devices cannot take them all. */
const RESERVED_SHARE = 1 / 8;
const FEW_CONNECTIONS = 8;
/** Connections that are being told why they are refused. Any more are closed without a word. */
const MAX_REFUSED_CONNECTIONS = 64;
/** Closing with bytes unread would reset the connection, and the client could lose its last reply. */
const LINGER_MS = 1000;

export function closeGently(socket: Socket, lastWords: string | Uint8Array = ''): void {
  if (socket.writable) socket.end(lastWords);
  socket.resume();
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}

/** No listener for the server's `connection` event, whenever it is added, sees a connection that is refused. */
export function limitConnections(server: Server, limits: ConnectionLimits, rules: ConnectionRules): void {
  const admission = new Admission(limits, rules);
  const emit: (event: string, ...args: unknown[]) => boolean = server.emit.bind(server);
  server.emit = (event: string, ...args: unknown[]): boolean =>
    (event !== 'connection' || admission.admit(args[0] as Socket)) && emit(event, ...args);
}

class Admission {
  readonly #limits: ConnectionLimits;
  readonly #rules: ConnectionRules;
  /** Oldest first. */
  readonly #byAddress = new Map<string, Set<Socket>>();
  readonly #watchdog: Watchdog | undefined;
  #count = 0;
  #refused = 0;

  constructor(limits: ConnectionLimits, rules: ConnectionRules) {
    this.#limits = limits;
    this.#rules = rules;
    this.#watchdog = rules.patience && new Watchdog(this.#byAddress, rules.patience);
  }

  admit(socket: Socket): boolean {
    const address = plainAddress(socket.remoteAddress);
    const own = this.#byAddress.get(address) ?? new Set();
    if (own.has(socket)) return true;
    const reason = this.#objection(socket, own.size);
    if (reason && !this.#makeRoom(address) && !this.#makeRoomElsewhere(own.size)) {
      this.#refuse(socket, reason, address);
      return false;
    }
    this.#byAddress.set(address, own.add(socket));
    this.#count++;
    socket.on('close', () => this.#forget(socket, address));
    this.#watchdog?.start();
    return true;
  }

  #objection(socket: Socket, held: number): string | undefined {
    const { connections, connectionsPerAddress } = this.#limits;
    if (held >= connectionsPerAddress && !this.#rules.isShared?.(socket)) {
      return `There are too many connections: one address may have ${connectionsPerAddress}`;
    }
    const reserved = held < FEW_CONNECTIONS ? 0 : Math.floor(connections * RESERVED_SHARE);
    if (this.#count < connections - reserved) return undefined;
    return `There are too many connections: this port takes ${connections}`;
  }

  /** A device that leaks connections goes on working, as its oldest give way. */
  #makeRoom(address: string): boolean {
    for (const socket of this.#byAddress.get(address) ?? []) {
      if (!this.#rules.isSpare?.(socket)) continue;
      this.#forget(socket.destroy(), address);
      return true;
    }
    return false;
  }

  #makeRoomElsewhere(held: number): boolean {
    if (held >= Math.min(FEW_CONNECTIONS, this.#limits.connectionsPerAddress)) return false;
    for (const [address, sockets] of this.#byAddress) if (sockets.size > held && this.#makeRoom(address)) return true;
    return false;
  }

  #forget(socket: Socket, address: string): void {
    const own = this.#byAddress.get(address);
    if (!own?.delete(socket)) return;
    this.#count--;
    if (own.size === 0) this.#byAddress.delete(address);
  }

  #refuse(socket: Socket, reason: string, address: string): void {
    if (this.#refused >= MAX_REFUSED_CONNECTIONS) return void socket.destroy();
    this.#refused++;
    socket.on('error', () => {}).once('close', () => this.#refused--);
    closeGently(socket, this.#rules.refusal(reason, address));
  }
}
