import { HearthError, messageOf } from '@hearth/contracts';
import { type Logger, openDatabase } from '@hearth/runtime';
import { Redis } from 'ioredis';

const TIMEOUT_MS = 10_000;

/** Services wait patiently for a server, so a wrong address or password would otherwise go unsaid. */
export async function checkPostgres(url: string, log: Logger): Promise<void> {
  const database = openDatabase({ url, schema: 'public', connections: 1, log });
  try {
    await database.query('select');
  } catch (error) {
    throw unreachable('Postgres', url, error instanceof HearthError ? error.cause : error);
  } finally {
    await database.close();
  }
}

export async function checkRedis(url: string): Promise<void> {
  const timeouts = { connectTimeout: TIMEOUT_MS, commandTimeout: TIMEOUT_MS };
  const redis = new Redis(url, { ...timeouts, lazyConnect: true, retryStrategy: () => null });
  // The rejection says only that the connection closed; the event says why.
  let cause: unknown;
  redis.on('error', (error) => {
    cause ??= error;
  });
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    throw unreachable('Redis', url, cause ?? error);
  } finally {
    redis.disconnect();
  }
}

function unreachable(server: string, url: string, cause: unknown): HearthError {
  // A name with several addresses fails with one error for each, and no message of its own.
  const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
  return new HearthError('unavailable', `Cannot connect to ${server} at ${new URL(url).host}: ${reason}`, { cause });
}
