import { randomInt } from 'node:crypto';
import {
  type Feedback,
  RETRANSMISSION_PAYLOAD_TYPE,
  type RtpFormat,
  writeRetransmission,
  writeRtp,
  writeSenderReport,
} from '@hearth/rtsp';
import type { Link } from './link.ts';

/** A power of two, so that slots follow sequence numbers across their wrap. */
const KEPT_PACKETS = 1024;
const MAX_RESENDS = 3;

interface Kept {
  readonly sequence: number;
  readonly packet: Buffer;
  resends: number;
}

/**
 * One track's RTP stream. Its timestamps follow `performance.now()` through pauses and seeks, as RFC 2326 asks, so
 * every sender report of a session tells of the same relation between its tracks.
 */
export class Sender {
  readonly link: Link;
  readonly format: RtpFormat;
  readonly ssrc: number = randomInt(1, 2 ** 31);
  readonly retransmissionSsrc: number | undefined;
  readonly #firstTimestamp = randomInt(1, 2 ** 30);
  readonly #createdAt = performance.now();
  readonly #kept: Kept[] = [];
  #sequence = randomInt(2 ** 15);
  #retransmissionSequence = randomInt(2 ** 15);
  #packets = 0;
  #bytes = 0;

  constructor(link: Link, format: RtpFormat, retransmits: boolean) {
    this.link = link;
    this.format = format;
    this.retransmissionSsrc = retransmits ? this.ssrc + 1 : undefined;
  }

  get nextSequence(): number {
    return this.#sequence;
  }

  /** The timestamp for `laterMs` after an instant. Rounding the two apart keeps the steps between packets exact. */
  timestampAt(instant: number, laterMs = 0): number {
    const ticks = (milliseconds: number): number => Math.round((milliseconds * this.format.clockRate) / 1000);
    return (this.#firstTimestamp + ticks(instant - this.#createdAt) + ticks(laterMs)) >>> 0;
  }

  send(timestamp: number, marker: boolean, payload: Buffer): void {
    const sequence = this.#sequence;
    const position = { payloadType: this.format.payloadType, ssrc: this.ssrc, sequence };
    const packet = writeRtp(position, timestamp, marker, payload);
    this.#sequence = (sequence + 1) & 0xffff;
    this.#packets += 1;
    this.#bytes += payload.length;
    if (this.retransmissionSsrc) this.#kept[sequence % KEPT_PACKETS] = { sequence, packet, resends: 0 };
    this.link.sendRtp(packet);
  }

  report(name: string, isLast = false): void {
    if (!isLast && this.link.congestion()) return;
    const now = performance.now();
    const instant = { wallMs: performance.timeOrigin + now, timestamp: this.timestampAt(now) };
    const counts = { packets: this.#packets, bytes: this.#bytes };
    this.link.sendRtcp(writeSenderReport({ ssrc: this.ssrc, name, ...instant, ...counts, isLast }));
  }

  resend({ lost }: Feedback): void {
    const ssrc = this.retransmissionSsrc;
    for (const each of lost) {
      const kept = this.#kept[each.sequence % KEPT_PACKETS];
      if (!ssrc || each.ssrc !== this.ssrc || kept?.sequence !== each.sequence || kept.resends >= MAX_RESENDS) continue;
      kept.resends += 1;
      const sequence = this.#retransmissionSequence++ & 0xffff;
      this.link.sendRtp(writeRetransmission(kept.packet, { payloadType: RETRANSMISSION_PAYLOAD_TYPE, ssrc, sequence }));
    }
  }
}
