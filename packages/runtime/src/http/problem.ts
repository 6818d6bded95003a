import { STATUS_CODES } from 'node:http';
import { type ErrorCode, errorCodeSchema, HearthError, type HttpProblem, messageOf } from '@hearth/contracts';
import type { FastifyReply } from 'fastify';
import { remarkOn } from './recording.ts';

const STATUS_BY_CODE: Record<ErrorCode, number> = {
  invalid: 400,
  unauthorized: 401,
  forbidden: 403,
  'not-found': 404,
  'not-container': 400,
  conflict: 409,
  'too-large': 413,
  unsupported: 415,
  'no-space': 507,
  unavailable: 503,
  timeout: 504,
  internal: 500,
};

/** The status and message that a caller may see. Anything unforeseen is a 500 that gives nothing away. */
export function explainError(error: unknown, bodyLimit?: number): { status: number; detail: string } {
  if (error instanceof HearthError) return { status: STATUS_BY_CODE[error.code], detail: error.message };
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  if (status === 413 && bodyLimit) return { status, detail: `This request's body may have at most ${bodyLimit} bytes` };
  if (status >= 400 && status < 500) return { status, detail: messageOf(error) };
  return { status: 500, detail: "The request failed; the hub's log has the cause" };
}

/** The code that another hub, or another service, meant by a status. */
export function codeOfStatus(status: number): ErrorCode | undefined {
  return errorCodeSchema.options.find((code) => STATUS_BY_CODE[code] === status);
}

export function sendProblem(reply: FastifyReply, status: number, detail: string): FastifyReply {
  const problem: HttpProblem = { title: STATUS_CODES[status] ?? 'Error', status, detail };
  remarkOn(reply, { detail });
  if (status === 401) reply.header('WWW-Authenticate', 'Bearer');
  if (status === 503) reply.header('Retry-After', '5');
  return reply.code(status).type('application/problem+json').send(JSON.stringify(problem));
}
