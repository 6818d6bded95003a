import { z } from 'zod';
import { event, question } from './message.ts';

/** An interface that the hub is announced on. */
export const announcedInterfaceSchema = z.object({ name: z.string(), address: z.string(), subnet: z.string() });
export type AnnouncedInterface = z.infer<typeof announcedInterfaceSchema>;

/** A renderer on the network, as its description has it. */
export const knownRendererSchema = z.object({
  udn: z.string(),
  address: z.string(),
  name: z.string(),
  manufacturer: z.string(),
  model: z.string(),
  /** Microsoft's compatibility flags. */
  deviceCaps: z.number().optional(),
});
export type KnownRenderer = z.infer<typeof knownRendererSchema>;

export const discovery = {
  renderers: question('discovery.renderers', z.object({}), z.object({ renderers: z.array(knownRendererSchema) }), 1000),
  /** Also sent when discovery starts. */
  renderersChanged: event('discovery.renderers-changed', z.object({})),

  status: question(
    'discovery.status',
    z.object({}),
    z.object({ interfaces: z.array(announcedInterfaceSchema), warnings: z.array(z.string()) }),
    1000,
  ),
} as const;
