import { HearthError, type RemoteObject } from '@hearth/contracts';
import {
  formatNewFolder,
  formatNewItem,
  formatTitleValue,
  type SoapArguments,
  type SoapValues,
  splitDidl,
} from '@hearth/upnp';
import { isFault, lacksAction } from './faults.ts';
import { readObject, toObject } from './reading.ts';
import type { RemoteServer } from './remote-server.ts';

interface Titled {
  readonly id: string;
  readonly title: string;
}

export async function createFolder(server: RemoteServer, { id, title }: Titled): Promise<{ object: RemoteObject }> {
  return { object: await create(server, id, formatNewFolder(id, title), 'new folders') };
}

export async function createItem(
  server: RemoteServer,
  { id, title, mime, size }: Titled & { mime: string; size?: number },
): Promise<{ object: RemoteObject; importUrl: string }> {
  const object = await create(server, id, formatNewItem(id, title, mime, size), 'uploads');
  const importUrlOf = ({ resources }: RemoteObject): string | undefined =>
    resources.find(({ importUrl }) => importUrl)?.importUrl;
  const importUrl = importUrlOf(object) ?? (await readObject(server, object).then(importUrlOf, () => undefined));
  if (importUrl) return { object, importUrl };
  await destroy(server, object).catch(() => {});
  throw new HearthError('unavailable', `${server.peer.name} names no place of its own to send the file to`);
}

export async function rename(server: RemoteServer, { id, title }: Titled): Promise<{ object: RemoteObject }> {
  const before = await readObject(server, { id });
  const values = {
    ObjectID: id,
    CurrentTagValue: formatTitleValue(before.title),
    NewTagValue: formatTitleValue(title),
  };
  const refusal = notAllowed(server, 'renaming');
  // MiniDLNA has the action, but only for play counts, and gives no reason.
  await change(server, 'UpdateObject', values, 'renaming').catch((error: unknown) => {
    throw error instanceof HearthError && isFault(error.cause, 501) && !before.canRename ? refusal : error;
  });
  // A server whose ids are paths has given it another.
  const after = await readObject(server, { id }).catch(() => ({ ...before, title }));
  // Some servers accept any update, and make none.
  if (after.title === before.title && title.trim() !== before.title && !after.canRename) throw refusal;
  return { object: after };
}

export async function destroy(server: RemoteServer, { id }: { id: string }): Promise<Record<string, never>> {
  await change(server, 'DestroyObject', { ObjectID: id }, 'deleting');
  return {};
}

async function create(server: RemoteServer, parent: string, elements: string, what: string): Promise<RemoteObject> {
  const reply = await change(server, 'CreateObject', { ContainerID: parent, Elements: elements }, what);
  const object = await toObject(server, splitDidl(reply.get('Result') ?? '')[0] ?? '', parent);
  const id = reply.get('ObjectID');
  if (object) return object;
  if (id) return readObject(server, { id });
  throw new HearthError('unavailable', `${server.peer.name} did not say what it has made`);
}

/** A change is sent once and never again, since a failure does not show that nothing was done. */
async function change(server: RemoteServer, action: string, values: SoapValues, what: string): Promise<SoapArguments> {
  try {
    return await server.call(action, values);
  } catch (error) {
    if (!isFault(error)) throw error;
    if (lacksAction(error) || (await server.omits(action))) throw notAllowed(server, what);
    if (!isFault(error, 501, 720)) throw error;
    throw new HearthError('conflict', `${server.peer.name} refused: ${error.message}`, { cause: error });
  }
}

function notAllowed({ peer }: RemoteServer, what: string): HearthError {
  return new HearthError('forbidden', `${peer.name} does not allow ${what}`);
}
