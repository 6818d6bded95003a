import { hasCode, type RemoteObject, servers, writing } from '@hearth/contracts';
import type { Bus } from '@hearth/runtime';
import { type Body, postBytes } from './post-bytes.ts';

export interface RemoteUpload {
  readonly server: string;
  readonly id: string;
  readonly name: string;
  readonly contentType: string | undefined;
}

/** Uploads to another server, which is left with the whole file or with nothing. */
export async function uploadToServer(
  bus: Bus,
  { server, id, name, contentType }: RemoteUpload,
  body: Body,
): Promise<RemoteObject> {
  // The name comes first: curl and browsers label what they send with whatever is at hand.
  const mime = (await bus.ask(writing.typeOf, { name })).mime ?? mediaTypeOf(contentType) ?? 'application/octet-stream';
  const { object, importUrl } = await bus.ask(servers.createItem, { server, id, title: name, mime, size: body.size });
  try {
    await postBytes(importUrl, body, { 'Content-Type': mime });
  } catch (error) {
    await bus.ask(servers.destroy, { server, id: object.id }).catch(() => {});
    throw error;
  }
  const read = async (id: string): Promise<RemoteObject> => (await bus.ask(servers.object, { server, id })).object;
  // A cover or a subtitle has no object once it is stored. Whatever goes wrong now, the upload has not failed.
  return read(object.id)
    .catch((error: unknown) => (hasCode(error, 'not-found') ? read(object.parentId) : object))
    .catch(() => object);
}

function mediaTypeOf(contentType: string | undefined): string | undefined {
  return /^(audio|video|image)\/[\w.+-]{1,100}/i.exec(contentType ?? '')?.[0];
}
