import type { Listing, ListOptions, MediaObject, SearchFilter } from '@hearth/client';
import { HearthError } from '@hearth/contracts';
import { serverOrLibrary } from '../client/choose-server.ts';
import { connectHub, type ObjectOptions } from '../client/connect-hub.ts';
import { resolveContainer, resolvePath } from '../client/resolve-path.ts';
import { describeObject } from '../terminal/describe-objects.ts';
import { printableJson } from '../terminal/json.ts';

interface ListingOptions extends ObjectOptions {
  readonly sort?: string;
  readonly offset?: number;
  readonly limit?: number;
}

interface FindOptions extends ListingOptions {
  readonly in?: string;
  readonly kind?: string;
  readonly criteria?: string;
}

export async function ls(path: string | undefined, options: ListingOptions): Promise<void> {
  const object = await resolvePath(await serverOrLibrary(connectHub(options), options.server), path ?? '');
  await print(object.type === 'container' ? object.children(stretch(options)) : [object], options);
}

export async function find(words: readonly string[], options: FindOptions): Promise<void> {
  const { kind, criteria } = options;
  if (!words.join('').trim() && !kind && !criteria)
    throw new HearthError('invalid', 'Give words, --kind or --criteria');
  const server = await serverOrLibrary(connectHub(options), options.server);
  const container = options.in === undefined ? '0' : (await resolveContainer(server, options.in)).id;
  // The hub checks the kinds, and names the right ones.
  const filter = { words: words.join(' '), criteria, kinds: kind?.split(',') as SearchFilter['kinds'] };
  const found = await print(server.search(container, filter, stretch(options)), options);
  if (!found && !options.json) console.error('Nothing was found');
}

function stretch({ sort, offset, limit }: ListingOptions): ListOptions {
  return { sort, offset, count: limit, pageSize: 500 };
}

/** Lines go out as pages arrive, and stop when nobody reads them. JSON is whole, or not printed at all. */
async function print(objects: Listing<MediaObject> | MediaObject[], { json }: ListingOptions): Promise<number> {
  if (json) {
    const all = await Array.fromAsync(objects);
    console.log(printableJson({ objects: all }));
    return all.length;
  }
  let count = 0;
  for await (const object of objects) {
    count++;
    if (await new Promise((resolve) => process.stdout.write(`${describeObject(object)}\n`, resolve))) break;
  }
  return count;
}
