import { uploadPath, writing } from '@hearth/contracts';
import { type Bus, traceHeaders } from '@hearth/runtime';
import { z } from 'zod';
import { type Body, postBytes } from './post-bytes.ts';

const receiptSchema = z.object({ id: z.string() });

/** Hands an upload to the stream service, and gives the id of what it has become. */
export async function deliver(bus: Bus, ticket: string, body: Body): Promise<string> {
  try {
    const { origin } = await bus.ask(writing.receiver, {});
    return receiptSchema.parse(JSON.parse(await postBytes(origin + uploadPath(ticket), body, traceHeaders()))).id;
  } catch (error) {
    await bus.ask(writing.abandon, { ticket }).catch(() => {});
    throw error;
  }
}
