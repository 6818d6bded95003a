import { createHash, timingSafeEqual } from 'node:crypto';
import { HearthError } from '@hearth/contracts';
import type { FastifyRequest } from 'fastify';

/** Digests are equally long, so comparing them gives away nothing, not even the token's length. */
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** An `onRequest` hook, so that a caller without the token is refused before its body is read. */
export function requireAdmin(adminToken: string): (request: FastifyRequest) => Promise<void> {
  const expected = digest(adminToken);
  return async ({ headers }) => {
    const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    if (!token) {
      throw new HearthError(
        'unauthorized',
        'Send the admin token as "Authorization: Bearer"; `hearth token` prints it',
      );
    }
    if (!timingSafeEqual(digest(token), expected)) throw new HearthError('unauthorized', 'The admin token is wrong');
  };
}
