import { httpProblemSchema } from '@hearth/contracts';
import type { Bus } from '@hearth/runtime';
import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { z } from 'zod';
import type { Devices } from '../identity/devices.ts';
import type { GatewaySettings } from '../settings.ts';

/** A server whose routes take their types, their validation and their OpenAPI entry from zod schemas. */
export type Api = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export interface ApiParts {
  readonly bus: Bus;
  readonly settings: GatewaySettings;
  readonly devices: Devices;
}

const problem = { description: 'A failure', content: { 'application/problem+json': { schema: httpProblemSchema } } };

/** A route's successful replies, and the problem document that any route may give instead. */
export function replies<Success extends Record<number, z.ZodType>>(success: Success): Success {
  return { ...success, default: problem };
}
