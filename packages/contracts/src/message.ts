import type { z } from 'zod';

/** A request with exactly one reply, answered by one member of the owner's queue group. */
export interface Question<Request extends z.ZodType, Reply extends z.ZodType> {
  readonly subject: string;
  readonly request: Request;
  readonly reply: Reply;
  readonly deadlineMs: number;
  /** How long to go on asking while nobody is listening. */
  readonly handoverMs?: number;
}

/** A hint that something happened. It may be lost or repeated, so consumers catch up from the owner. */
export interface BusEvent<Payload extends z.ZodType> {
  readonly subject: string;
  readonly payload: Payload;
  /** It only sends its hearers to the owner, so the latest is sent again after an outage of the bus. */
  readonly isRepeated?: boolean;
}

const DEFAULT_DEADLINE_MS = 10_000;

export function question<Request extends z.ZodType, Reply extends z.ZodType>(
  subject: string,
  request: Request,
  reply: Reply,
  deadlineMs: number = DEFAULT_DEADLINE_MS,
): Question<Request, Reply> {
  return { subject: `hearth.${subject}`, request, reply, deadlineMs };
}

const HANDOVER_MS = 5000;

/** A question for the one replica that leads, which waits while the lead passes to another. */
export function toLeader<Asked extends Question<z.ZodType, z.ZodType>>(asked: Asked): Asked {
  return { ...asked, handoverMs: HANDOVER_MS };
}

export function repeated<Told extends BusEvent<z.ZodType>>(told: Told): Told {
  return { ...told, isRepeated: true };
}

export function event<Payload extends z.ZodType>(subject: string, payload: Payload): BusEvent<Payload> {
  return { subject: `hearth.${subject}`, payload };
}
