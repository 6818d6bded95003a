import type { MediaObject, MediaServer } from '@hearth/client';
import { HearthError } from '@hearth/contracts';
import { serverOrLibrary } from '../client/choose-server.ts';
import { connectHub, type ObjectOptions } from '../client/connect-hub.ts';
import { resolveContainer, resolvePath } from '../client/resolve-path.ts';
import { idArgument } from '../terminal/describe-objects.ts';
import { printableJson } from '../terminal/json.ts';
import { printable } from '../terminal/screen.ts';

export async function mkdir(title: string, options: ObjectOptions & { in?: string }): Promise<void> {
  const server = await serverOf(options);
  const parent = options.in === undefined ? server : await resolveContainer(server, options.in);
  report('Made', await parent.createFolder(title), options);
}

export async function rename(path: string, title: string, options: ObjectOptions): Promise<void> {
  const object = await resolvePath(await serverOf(options), path);
  report(`Renamed ${object.title}; it is now`, await object.rename(title), options);
}

export async function remove(path: string, options: ObjectOptions & { recursive?: boolean }): Promise<void> {
  const object = await resolvePath(await serverOf(options), path);
  if (object.type === 'container' && !options.recursive && (await object.children({ count: 1 }).toArray()).length) {
    throw new HearthError('conflict', printable(`"${object.title}" is not empty: add --recursive to delete all of it`));
  }
  await object.delete();
  report('Deleted', object, options);
}

function serverOf(options: ObjectOptions): Promise<MediaServer> {
  return serverOrLibrary(connectHub(options, { asAdmin: true }), options.server);
}

function report(deed: string, object: MediaObject, { json }: ObjectOptions): void {
  console.log(json ? printableJson(object) : printable(`${deed} ${object.title}  ${idArgument(object.id)}`));
}
