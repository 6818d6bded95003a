import { z } from 'zod';
import { question, toLeader } from './message.ts';
import { itemKinds, mediaObjectSchema, objectIdSchema } from './objects.ts';

/** In place of a container's id, it lets the server choose. */
export const ANY_CONTAINER = 'DLNA.ORG_AnyContainer';

/** A change waits for the folders that the scanner is in the middle of, and then for its own to be scanned. */
export const WRITE_DEADLINE_MS = 120_000;

const name = z.string().max(1000);
const bytes = z.int().min(0);
const target = z.object({ id: objectIdSchema });
const ticket = z.object({ ticket: z.string().max(100) });
const oneObject = z.object({ object: mediaObjectSchema });
const nothing = z.object({});

/** Changes to the hub's own writable folders. Each replies once its result can be browsed. */
export const writing = {
  createFolder: toLeader(
    question('catalog.scanner.writing.create-folder', target.extend({ title: name }), oneObject, WRITE_DEADLINE_MS),
  ),
  rename: toLeader(
    question('catalog.scanner.writing.rename', target.extend({ title: name }), oneObject, WRITE_DEADLINE_MS),
  ),
  /** Moves to the trash. Given the id of an upload that has not finished, it cancels that. */
  destroy: toLeader(question('catalog.scanner.writing.destroy', target, nothing, WRITE_DEADLINE_MS)),

  /**
   * Allows one upload into a container, and gives the id that its item will have. `mime` supplies the extension of a
   * name that lacks one. The bytes then go to the stream service, at the ticket's `uploadPath`.
   */
  reserve: toLeader(
    question(
      'catalog.scanner.writing.reserve',
      target.extend({ name, mime: z.string().max(200).optional(), size: bytes.optional() }),
      ticket.extend({ id: z.string(), parentId: z.string(), mime: z.string(), kind: z.enum(itemKinds).optional() }),
    ),
  ),
  /** Uses a ticket up, and says where its bytes go (a path in base64) and within what limits. */
  claim: toLeader(
    question(
      'catalog.scanner.writing.claim',
      ticket.extend({ size: bytes.optional() }),
      z.object({ path: z.base64(), size: bytes.optional() }),
    ),
  ),
  /** Gives the bytes their name. For a file with no object of its own, such as a cover, it replies with the folder. */
  finish: toLeader(question('catalog.scanner.writing.finish', ticket, oneObject, WRITE_DEADLINE_MS)),
  abandon: toLeader(question('catalog.scanner.writing.abandon', ticket, nothing)),

  /** The MIME type that a file's name promises, if it is one that a library holds. */
  typeOf: question('catalog.writing.type-of', z.object({ name }), z.object({ mime: z.string().optional() })),
  /** Where other services reach the stream service's HTTP server. */
  receiver: question('stream.writing.receiver', nothing, z.object({ origin: z.string() })),
} as const;

export const UPLOADS_PREFIX = '/uploads/';

export function uploadPath(ticket: string): string {
  return UPLOADS_PREFIX + ticket;
}
