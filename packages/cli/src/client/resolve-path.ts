import type { MediaContainer, MediaObject, MediaServer } from '@hearth/client';
import { HearthError } from '@hearth/contracts';
import { caseless } from '@hearth/runtime/fold';
import { idArgument } from '../terminal/describe-objects.ts';
import { printable } from '../terminal/screen.ts';

const MAX_CHOICES = 10;

/** `id:ID`, or titles joined by slashes. A title may hold slashes itself, as AC/DC does. */
export async function resolvePath(server: MediaServer, path: string): Promise<MediaObject> {
  if (path.startsWith('id:')) return server.get(path.slice('id:'.length));
  let object = await server.get('0');
  for (let rest = path.normalize().replace(/^\/+/, ''); rest; ) {
    const parent = asContainer(object);
    ({ object, rest } = await step(parent, rest));
  }
  return object;
}

export async function resolveContainer(server: MediaServer, path: string): Promise<MediaContainer> {
  return asContainer(await resolvePath(server, path));
}

function asContainer(object: MediaObject): MediaContainer {
  if (object.type === 'container') return object;
  throw new HearthError('invalid', printable(`"${object.title}" is not a container`));
}

/** The longest title that the path starts with wins, and then the one in the same case. */
async function step(parent: MediaContainer, path: string): Promise<{ object: MediaObject; rest: string }> {
  const parts = path.split('/');
  let best: { rank: number; length: number; objects: MediaObject[] } = { rank: 0, length: 0, objects: [] };
  for await (const child of parent.children({ pageSize: 500 })) {
    const title = child.title.normalize();
    const { length } = title.split('/');
    const start = parts.slice(0, length).join('/');
    if (caseless(start) !== caseless(title)) continue;
    const leadsOn = child.type === 'container' || !parts.slice(length).join('');
    const rank = (Number(leadsOn) * parts.length + length) * 2 + Number(start === title);
    if (rank > best.rank) best = { rank, length, objects: [] };
    if (rank === best.rank) best.objects.push(child);
  }
  const [object, other] = best.objects;
  if (!object) throw new HearthError('not-found', printable(`"${parent.title}" has nothing called "${parts[0]}"`));
  if (other) {
    const ids = best.objects.slice(0, MAX_CHOICES).map(({ id }) => idArgument(id));
    const problem = `"${parent.title}" has ${best.objects.length} objects called "${object.title}"`;
    throw new HearthError('invalid', printable(`${problem}; give an id: ${ids.join(', ')}`));
  }
  return { object, rest: parts.slice(best.length).join('/').replace(/^\/+/, '') };
}
