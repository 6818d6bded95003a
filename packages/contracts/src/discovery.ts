import { z } from 'zod';
import { question } from './message.ts';

/** An interface that the hub is announced on. */
export const announcedInterfaceSchema = z.object({ name: z.string(), address: z.string(), subnet: z.string() });
export type AnnouncedInterface = z.infer<typeof announcedInterfaceSchema>;

export const discovery = {
  status: question(
    'discovery.status',
    z.object({}),
    z.object({ interfaces: z.array(announcedInterfaceSchema), warnings: z.array(z.string()) }),
    1000,
  ),
} as const;
