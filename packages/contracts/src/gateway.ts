import { z } from 'zod';
import { event, question, repeated } from './message.ts';

/** A UPnP root device that the gateway serves and discovery announces. */
export const hostedDeviceSchema = z.object({
  /** With its `uuid:` prefix. */
  udn: z.string(),
  deviceType: z.string(),
  serviceTypes: z.array(z.string()),
  port: z.number(),
  descriptionPath: z.string(),
});
export type HostedDevice = z.infer<typeof hostedDeviceSchema>;

export const gateway = {
  devices: question('gateway.devices', z.object({}), z.object({ devices: z.array(hostedDeviceSchema) }), 2000),

  /** The profile last matched for an address, since a device's media requests often say less than its SOAP ones. */
  clientProfile: question(
    'gateway.client-profile',
    z.object({ address: z.string() }),
    z.object({ profile: z.string().optional() }),
    250,
  ),

  /** Also sent when a gateway starts. */
  devicesChanged: repeated(event('gateway.devices-changed', z.object({}))),
} as const;
