import { type DeviceProfile, dlnaReply, genericProfile, type ServedResource } from '@hearth/dlna';
import type { FastifyRequest } from 'fastify';

/** The DLNA headers of the reply. Throws the refusal, if the request earns one. */
export function dlnaHeaders(
  request: FastifyRequest,
  resource: ServedResource,
  profile: DeviceProfile = genericProfile,
): Record<string, string> {
  const { refusal, headers } = dlnaReply(request.headers, resource, profile);
  if (refusal) throw Object.assign(new Error(refusal.reason), { statusCode: refusal.status });
  return headers;
}
