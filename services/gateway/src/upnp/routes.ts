import { type } from 'node:os';
import { HearthError, sources } from '@hearth/contracts';
import {
  type Bus,
  ExpressLane,
  type ExpressRoute,
  type Logger,
  latency,
  notingRepeats,
  type Recording,
  remarkOn,
  VERSION,
  viewerAddress,
} from '@hearth/runtime';
import { formatServiceDescription, MAX_SOAP_REQUEST_LENGTH, XML_CONTENT_TYPE } from '@hearth/upnp';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Caller, Clients } from '../clients.ts';
import { subscribe, unsubscribe } from '../events/requests.ts';
import type { Subscriptions } from '../events/subscriptions.ts';
import { type Devices, MAIN_DEVICE_KEY } from '../identity/devices.ts';
import { control } from './control.ts';
import { describeDevice } from './description.ts';
import { icons } from './icons.ts';
import type { Audience, Service } from './service.ts';

export interface UpnpParts {
  readonly bus: Bus;
  readonly devices: Devices;
  readonly clients: Clients;
  readonly services: readonly Service[];
  readonly subscriptions: Subscriptions;
  readonly recording: Recording;
  readonly log: Logger;
}

interface DeviceRoute {
  Params: { device: string };
  Body: Buffer | undefined;
}

const SERVER = `${type()} UPnP/1.0 DLNADOC/1.50 Hearth/${VERSION}`;
const CONTROL_HEADERS = { Server: SERVER, EXT: '', 'content-type': XML_CONTENT_TYPE };

/** Everything under `/upnp/<device key>/`. */
export function addUpnpRoutes(server: FastifyInstance, parts: UpnpParts): void {
  server.addHttpMethod('SUBSCRIBE').addHttpMethod('UNSUBSCRIBE');
  const lane = new ExpressLane(server);
  server.register(async (scope) => addDeviceRoutes(scope, lane, parts), { prefix: '/upnp/:device' });
}

function addDeviceRoutes(
  scope: FastifyInstance,
  lane: ExpressLane,
  { bus, devices, clients, services, subscriptions, recording, log }: UpnpParts,
): void {
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  scope.addHook('onRoute', (route) => {
    route.bodyLimit = MAX_SOAP_REQUEST_LENGTH;
  });
  scope.addHook('onRequest', (request, reply, done) => {
    // Devices label their XML in every way, some of which Fastify would refuse.
    delete request.headers['content-type'];
    // Set on the raw reply, which keeps their case: some devices compare header names letter by letter.
    reply.raw.setHeader('Server', SERVER).setHeader('EXT', '');
    done();
  });

  const meters = { log, durations: latency('upnp_action', 'How long UPnP actions take, by client profile') };
  const audienceOf = (request: FastifyRequest<DeviceRoute>): Audience => ({
    device: devices.get(request.params.device),
    client: clients.identify(clients.callerOf(request)),
  });

  /** Each request is identified anew, as a profile can be chosen and a device can go between two that look the same. */
  function controlRoute(request: FastifyRequest<DeviceRoute>, caller: Caller, service: Service): ExpressRoute {
    const key = request.params.device;
    const note = notingRepeats(recording, request, viewerAddress(request));
    return {
      maxBodyBytes: MAX_SOAP_REQUEST_LENGTH,
      headers: CONTROL_HEADERS,
      answer: (body) =>
        control(body.toString(), service, { device: devices.get(key), client: clients.identify(caller) }, meters).then(
          (reply) => {
            note(reply.status, reply.remark);
            return reply;
          },
        ),
    };
  }

  scope.get<DeviceRoute>('/description.xml', (request, reply) =>
    reply.type(XML_CONTENT_TYPE).send(describeDevice(audienceOf(request), services)),
  );
  scope.get<{ Params: { device: string; file: string } }>('/icons/:file', async ({ params }, reply) => {
    const { key } = devices.get(params.device);
    const icon = icons.find(({ file }) => file === params.file);
    if (!icon) throw new HearthError('not-found', `The device "${key}" has no icon ${params.file}`);
    const own = key === MAIN_DEVICE_KEY ? undefined : await bus.ask(sources.icon, { key, file: icon.file });
    return reply.type(icon.mime).send(own?.picture ? Buffer.from(own.picture, 'base64') : icon.bytes);
  });

  for (const service of services) {
    scope.get<DeviceRoute>(`/${service.key}/description.xml`, ({ params }, reply) => {
      devices.get(params.device);
      return reply.type(XML_CONTENT_TYPE).send(formatServiceDescription(service.definition));
    });
    scope.post<DeviceRoute>(`/${service.key}/control`, async (request, reply) => {
      const [device, caller] = [devices.get(request.params.device), clients.callerOf(request)];
      const audience = { device, client: clients.identify(caller) };
      lane.admit(reply, controlRoute(request, caller, service));
      const { status, body, remark } = await control(request.body?.toString() ?? '', service, audience, meters);
      remarkOn(reply, remark);
      const bytes = Buffer.concat(body.map((piece) => (typeof piece === 'string' ? Buffer.from(piece) : piece)));
      return reply.code(status).type(XML_CONTENT_TYPE).send(bytes);
    });
    scope.route<DeviceRoute>({
      method: ['SUBSCRIBE', 'UNSUBSCRIBE'],
      url: `/${service.key}/events`,
      handler(request, reply) {
        const handle = request.method === 'SUBSCRIBE' ? subscribe : unsubscribe;
        return handle(request, reply, { service, audience: audienceOf(request) }, subscriptions);
      },
    });
  }
}
