import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { HearthError, type MediaObject, type writing } from '@hearth/contracts';
import { explainWriteFailure, requireAllowedSize, requireRoom, type UploadLimits } from '@hearth/runtime';
import type { z } from 'zod';
import { type BytePath, base64Of, bytePath, bytesOf, extensionOf, joinPath, parentOf } from '../folders/byte-path.ts';
import { statOf } from '../folders/list-folder.ts';
import { UPLOADS } from '../folders/litter.ts';
import type { ScanContext } from '../folders/scan-context.ts';
import { ownId } from '../library/object-ids.ts';
import { formatOf } from '../reading/formats.ts';
import { entriesIn, ownFolder, requireFreeName } from './disk.ts';
import type { Editor } from './editor.ts';
import { inspect } from './inspect.ts';
import { mimeOfName, type UploadName, uploadName } from './names.ts';
import type { Subjects } from './subjects.ts';

interface Upload extends UploadName {
  /** Of its file and of its item. */
  readonly id: number;
  readonly folderId: string;
  readonly part: BytePath;
  readonly size: number | undefined;
  state: 'reserved' | 'receiving' | 'finishing';
  /** When it was last seen to have got further, and how far. */
  progress: { at: number; bytes: bigint };
}

interface Parts {
  readonly context: ScanContext;
  readonly subjects: Subjects;
  readonly editor: Editor;
  readonly limits: UploadLimits;
  /** Starts the names of this hub's temporary files, since another hub may write to the same folder. */
  readonly prefix: string;
  readonly signal: AbortSignal;
}

const MAX_UPLOADS = 256;
const IDLE_MS = 5 * 60_000;

/** The uploads that have been allowed and have not ended. They are only in memory, so a restart ends them all. */
export class Uploads {
  readonly #parts: Parts;
  readonly #byTicket = new Map<string, Upload>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async reserve(request: z.output<typeof writing.reserve.request>): Promise<z.input<typeof writing.reserve.reply>> {
    const { context, subjects, prefix } = this.#parts;
    const { size } = request;
    const { id: folderId, place } = await subjects.find(request.id, 'canUpload');
    const named = uploadName(request.name, request.mime);
    let staging: BytePath;
    try {
      requireFreeName(named.name, await entriesIn(place.real, context.legacyEncoding));
      staging = await ownFolder(place, UPLOADS);
    } catch (error) {
      throw explainWriteFailure(error, `"${named.label}" cannot be stored`);
    }
    await this.#requireFit(staging, size);
    const id = await context.ids.next();
    this.#makeRoom();
    // The file's name is not the ticket, which whoever can list the folder could then use.
    const part = joinPath(staging, bytePath(`${prefix}${randomUUID()}.part`));
    const ticket = randomUUID();
    const progress = { at: Date.now(), bytes: 0n };
    this.#byTicket.set(ticket, { ...named, id, folderId, part, size, state: 'reserved', progress });
    const mime = mimeOfName(named.label) ?? 'application/octet-stream';
    return { ticket, id: ownId(id), parentId: folderId, mime, kind: formatOf(extensionOf(named.label))?.kind };
  }

  async claim(ticket: string, sending: number | undefined): Promise<z.input<typeof writing.claim.reply>> {
    const upload = this.#advance(ticket, 'reserved', 'receiving');
    const { part, size = sending } = upload;
    try {
      if (sending !== undefined && sending !== size) {
        throw new HearthError('invalid', `The body has ${sending} bytes, but the file was said to have ${size}`);
      }
      await this.#requireFit(parentOf(part), size);
    } catch (error) {
      this.#byTicket.delete(ticket);
      throw explainWriteFailure(error, `"${upload.label}" cannot be stored`);
    }
    return { path: base64Of(part), size };
  }

  async finish(ticket: string): Promise<MediaObject> {
    const { context, editor, signal } = this.#parts;
    const upload = this.#advance(ticket, 'receiving', 'finishing');
    try {
      const content = await inspect(context, upload.part, upload, signal);
      return await editor.addFile(upload.folderId, { ...upload, content });
    } catch (error) {
      throw explainWriteFailure(error, `"${upload.label}" cannot be stored`);
    } finally {
      await this.#end(ticket, upload);
    }
  }

  async abandon(ticket: string): Promise<void> {
    const upload = this.#byTicket.get(ticket);
    if (upload && upload.state !== 'finishing') await this.#end(ticket, upload);
  }

  /** The ticket of the upload that will have this id, unless it is too late to abandon it. */
  ticketOf(id: string): string | undefined {
    return [...this.#byTicket].find(([, upload]) => ownId(upload.id) === id && upload.state !== 'finishing')?.[0];
  }

  isWriting(part: BytePath): boolean {
    return this.#byTicket.values().some((upload) => upload.part === part);
  }

  /** Ends those that were never sent, or whose stream service has died. */
  async expire(now: number): Promise<void> {
    for (const [ticket, upload] of this.#byTicket) {
      const bytes = await statOf(upload.part).then(
        ({ size }) => size,
        () => 0n,
      );
      if (bytes !== upload.progress.bytes) upload.progress = { at: now, bytes };
      else if (now - upload.progress.at > IDLE_MS) await this.abandon(ticket);
    }
  }

  #advance(ticket: string, from: Upload['state'], to: Upload['state']): Upload {
    const upload = this.#byTicket.get(ticket);
    if (upload?.state !== from) {
      throw new HearthError('not-found', 'This upload is used, cancelled, out of date, or from before a restart');
    }
    upload.state = to;
    upload.progress.at = Date.now();
    return upload;
  }

  async #requireFit(folder: BytePath, size = 0): Promise<void> {
    requireAllowedSize(size, this.#parts.limits);
    await requireRoom(bytesOf(folder), size, this.#parts.limits);
  }

  /** A client that reserves and never sends must not lock the others out. */
  #makeRoom(): void {
    if (this.#byTicket.size < MAX_UPLOADS) return;
    const unused = [...this.#byTicket].find(([, { state }]) => state === 'reserved');
    if (!unused) throw new HearthError('unavailable', `${MAX_UPLOADS} uploads are under way already`);
    this.#byTicket.delete(unused[0]);
  }

  async #end(ticket: string, { part }: Upload): Promise<void> {
    this.#byTicket.delete(ticket);
    // What cannot be removed now is a left-over, and is tried again as one.
    await rm(bytesOf(part), { force: true }).catch(() => {});
  }
}
