import { mkdir } from 'node:fs/promises';
import { type BytePath, bytePath, bytesOf, joinPath, parentOf } from '../folders/byte-path.ts';
import { TRASH } from '../folders/litter.ts';
import { below, type WritablePlace } from '../folders/writable-folders.ts';
import { localDateTime } from '../text/dates.ts';
import { makeFolder, moveTogether, ownFolder, syncFolder } from './disk.ts';

/** Each deletion gets a new folder named for its time, in which its files have the paths that they had before. */
export async function moveToTrash(place: WritablePlace, names: readonly BytePath[]): Promise<void> {
  const trash = await ownFolder(place, TRASH);
  const time = localDateTime(Date.now()).replaceAll(':', '-');
  let deletion = joinPath(trash, bytePath(time));
  for (let count = 2; !(await makeFolder(deletion)); count++) deletion = joinPath(trash, bytePath(`${time}_${count}`));
  const target = joinPath(deletion, below(parentOf(trash), place.real));
  await mkdir(bytesOf(target), { recursive: true });
  await moveTogether(names.map((name) => ({ from: joinPath(place.real, name), to: joinPath(target, name) })));
  await syncFolder(target);
  await syncFolder(place.real);
}
