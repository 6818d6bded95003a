import { z } from 'zod';

export const errorCodeSchema = z.enum([
  'invalid',
  'unauthorized',
  'forbidden',
  'not-found',
  'not-container',
  'conflict',
  'too-large',
  'unsupported',
  'no-space',
  'unavailable',
  'timeout',
  'internal',
]);
export type ErrorCode = z.infer<typeof errorCodeSchema>;

/** A failure whose message is fit to show to a user. It crosses the bus, and each edge maps its code to its own. */
export class HearthError extends Error {
  override readonly name = 'HearthError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is HearthError {
  return error instanceof HearthError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** One line that names each wrong field. */
export function describeIssues(error: z.ZodError): string {
  return error.issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message)).join('; ');
}
