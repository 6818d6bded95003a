import { type ErrorCode, HearthError } from '@hearth/contracts';
import { annotateSpan, type Histogram, type Logger, type Remark } from '@hearth/runtime';
import {
  type faultCodes,
  formatSoapFault,
  type Pieces,
  parseSoapRequest,
  soapReplyPieces,
  UpnpError,
} from '@hearth/upnp';
import type { Audience, Service } from './service.ts';

const FAULTS: Partial<Record<ErrorCode, keyof typeof faultCodes>> = {
  invalid: 'invalidArguments',
  forbidden: 'restrictedObject',
  conflict: 'cannotProcess',
  'too-large': 'cannotProcess',
  'no-space': 'cannotProcess',
  'not-found': 'noSuchObject',
  'not-container': 'noSuchContainer',
};

/** Runs one SOAP request. Whatever goes wrong is answered as a fault, the only error that a control point reads. */
export async function control(
  request: string,
  service: Service,
  audience: Audience,
  { log, durations }: { log: Logger; durations: Histogram },
): Promise<{ status: 200 | 500; body: Pieces; remark: Remark }> {
  const startedAt = performance.now();
  // Only a known action's name becomes a label, or a caller could make any number of them.
  const labels = { client: audience.client.profile.id, action: 'other', outcome: 'ok' };
  const remark: Remark = {};
  try {
    const { action, arguments: values } = parseSoapRequest(request);
    const object = values.get('ContainerID') ?? values.get('ObjectID');
    remark.what = object === undefined ? action : `${action} ${object}`;
    if (action === 'Browse' || action === 'Search') remark.step = 'browse';
    const run = Object.hasOwn(service.actions, action) ? service.actions[action] : undefined;
    if (!run) throw new UpnpError('invalidAction', `This service has no action ${action}`);
    labels.action = action;
    annotateSpan({ 'upnp.action': action });
    const reply = await run(values, audience);
    if (remark.step) remark.detail = `${reply.NumberReturned} of ${reply.TotalMatches} listed`;
    return { status: 200, body: soapReplyPieces(service.definition.type, action, reply), remark };
  } catch (error) {
    const fault = toFault(error, log);
    labels.outcome = 'fault';
    log.debug({ code: fault.code, profile: audience.client.profile.id }, fault.message);
    return {
      status: 500,
      body: [formatSoapFault(fault)],
      remark: { ...remark, detail: `UPnP error ${fault.code}: ${fault.message}` },
    };
  } finally {
    durations.record((performance.now() - startedAt) / 1000, labels);
  }
}

function toFault(error: unknown, log: Logger): UpnpError {
  if (error instanceof UpnpError) return error;
  if (error instanceof HearthError) return new UpnpError(FAULTS[error.code] ?? 'actionFailed', error.message);
  log.error({ err: error }, 'a UPnP action failed');
  return new UpnpError('actionFailed', "The action failed; the hub's log has the cause");
}
