import type { RemoteObject } from '@hearth/contracts';

const FILE_NAME = /.\.(?=\d?[a-z])\w{2,4}$/i;

/**
 * Each object once, however many views show it. Gerbera's views share neither `refID` nor URL, and title one track
 * "Title", "Artist - Album - Title" and "file.mp3". Those last two wait until the end, in case the first turns up.
 */
export async function* onceEach(objects: AsyncIterable<RemoteObject>): AsyncGenerator<RemoteObject> {
  const given = new Set<string>();
  /** By their facts, how many titled items have not yet been matched with a file. */
  const titled = new Map<string | undefined, number>();
  const [credited, files] = [new Map<string, RemoteObject>(), new Map<string, RemoteObject>()];

  function isNew(object: RemoteObject): boolean {
    const url = object.resources[0]?.url;
    const names = [`id ${object.refId ?? object.id}`, url && `url ${url}`, contentOf(object)];
    if (names.some((name) => name && given.has(name))) return false;
    for (const name of names) if (name) given.add(name);
    return true;
  }

  function* asTitled(object: RemoteObject): Generator<RemoteObject> {
    if (!isNew(object)) return;
    titled.set(factsOf(object), (titled.get(factsOf(object)) ?? 0) + 1);
    yield object;
  }

  for await (const object of objects) {
    const content = contentOf(object);
    if (content && plainTitle(object) !== object.title) credited.set(content, object);
    else if (content && FILE_NAME.test(object.title)) files.set(content, object);
    else yield* asTitled(object);
  }
  for (const [content, object] of credited) if (!files.has(content)) yield* asTitled(object);
  for (const object of files.values()) {
    const unmatched = titled.get(factsOf(object));
    if (unmatched) titled.set(factsOf(object), unmatched - 1);
    else if (isNew(object)) yield object;
  }
}

/** What every view says of a file. Without a size, that is too little to tell two files apart. */
function factsOf({ tags, track, resources: [first] }: RemoteObject): string | undefined {
  return first?.size ? JSON.stringify([first.size, first.durationMs, tags.artist, tags.album, track]) : undefined;
}

function contentOf(object: RemoteObject): string | undefined {
  const facts = factsOf(object);
  return facts && facts + plainTitle(object);
}

function plainTitle({ title, tags }: RemoteObject): string {
  const credits = `${[...(tags.artist ?? []), ...(tags.album ?? [])].join(' - ')} - `.trimStart();
  return title.startsWith(credits) ? title.slice(credits.length) : title;
}
