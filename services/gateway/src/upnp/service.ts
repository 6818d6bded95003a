import type { EventedValues, ReplyValues, ServiceDefinition, SoapArguments } from '@hearth/upnp';
import type { Client } from '../clients.ts';
import type { Device } from '../identity/devices.ts';

/** Who asks, and which device they ask. */
export interface Audience {
  readonly device: Device;
  readonly client: Client;
}

export type Action = (values: SoapArguments, audience: Audience) => ReplyValues | Promise<ReplyValues>;

export interface EventedState {
  /** Given back to the next reading, to say what the subscriber already has. */
  readonly version: number;
  readonly values: EventedValues;
}

/** A UPnP service. Its type makes it handle every action that its description lists. */
export interface Service<ActionName extends string = string> {
  /** Names it in URLs. */
  readonly key: string;
  readonly definition: ServiceDefinition<ActionName>;
  readonly actions: Readonly<Record<ActionName, Action>>;
  /** The evented variables: all of them when `since` is undefined. A version equal to `since` means no change. */
  state(audience: Audience, since: number | undefined): EventedState | Promise<EventedState>;
}

export function defineService<ActionName extends string>(service: Service<ActionName>): Service {
  return service;
}
