import { ANY_CONTAINER, catalog, HearthError, isItemKind, type MediaObject } from '@hearth/contracts';
import type { Bus } from '@hearth/runtime';
import { type BytePath, bytePath, bytesOf, joinPath, parentOf, ROOT } from '../folders/byte-path.ts';
import { folderKey } from '../folders/file-entries.ts';
import { isBare, isMissing, listFolder, statOf } from '../folders/list-folder.ts';
import type { ScanContext } from '../folders/scan-context.ts';
import { holdsFiles } from '../folders/scan-records.ts';
import type { WritablePlace } from '../folders/writable-folders.ts';
import { ownId, storedIdOf } from '../library/object-ids.ts';
import { run, sql } from '../store/sql.ts';

/** What an id means on disk: a folder, or with `file` one file in it. */
export interface Subject {
  readonly id: string;
  readonly title: string;
  readonly folderId: number;
  readonly root: BytePath;
  readonly path: BytePath;
  readonly place: WritablePlace;
  readonly file?: { readonly id: number; readonly name: BytePath };
}

export type Ability = 'canUpload' | 'canCreateContainer' | 'canRename' | 'canDelete';

/** Goes between the library's objects and the files that they stand for. */
export class Subjects {
  readonly #bus: Bus;
  readonly #context: ScanContext;

  constructor(bus: Bus, context: ScanContext) {
    this.#bus = bus;
    this.#context = context;
  }

  /** Fails unless the object has this ability, and its folder is still where it may be written to. */
  async find(id: string, ability: Ability): Promise<Subject> {
    const fills = ability === 'canUpload' || ability === 'canCreateContainer';
    const object = await this.object(id === ANY_CONTAINER && fills ? await this.#anyFolder() : id);
    const { title } = object;
    if (fills && isItemKind(object.kind)) throw new HearthError('not-container', `"${title}" is not a folder`);
    const offline = (): HearthError => new HearthError('unavailable', `"${title}" is on a drive that is offline`);
    if (object.offline) throw offline();
    if (!object[ability]) throw new HearthError('forbidden', refusalOf(object));
    const storedId = storedIdOf(object.id) ?? 0;
    const [row] = await run<{
      id: number;
      root: Buffer;
      path: Buffer;
      mount: boolean;
      file_id: number;
      name: Buffer | null;
    }>(
      this.#context.database,
      sql`select d.id, d.root, d.path, d.mount, f.id as file_id, f.name
          from objects o left join files f on f.id = o.file_id
            join folders d on d.id = coalesce(f.folder_id, substring(o.key from '^folder:(\\d+)$')::integer)
          where o.id = ${storedId}`,
    );
    if (!row) throw new HearthError('not-found', `There is no object with the id ${id}`);
    const [root, path] = [bytePath(row.root), bytePath(row.path)];
    const place = await this.#context.writable.placeOf(root, path);
    if ((fills || !place) && (await this.#hasJustLeft(root, path, row.mount).catch(isMissing))) throw offline();
    if (!place) throw new HearthError('forbidden', `"${title}" is no longer in a writable folder`);
    const file = row.name ? { id: row.file_id, name: bytePath(row.name) } : undefined;
    return { id: ownId(storedId), title, folderId: row.id, root, path, place, file };
  }

  async object(id: string): Promise<MediaObject> {
    return (await this.#bus.ask(catalog.object, { id })).object;
  }

  /** A file's object, the first if it has many. For one that only adds to others, such as a cover, its folder's. */
  async objectOfFile(fileId: number, folder: Subject): Promise<MediaObject> {
    const [row] = await run<{ id: number }>(
      this.#context.database,
      sql`select id from objects where state = 'present' and (file_id = ${fileId} or key = ${folderKey(folder.folderId)})
          order by kind = 'folder', kind, order_key limit 1`,
    );
    return this.object(row ? ownId(row.id) : folder.id);
  }

  /** The id of a writable folder's object, once it has been scanned. */
  async idOfFolder(root: BytePath, path: BytePath): Promise<string | undefined> {
    const [row] = await run<{ id: number }>(
      this.#context.database,
      sql`select o.id from folders d join objects o on o.key = 'folder:' || d.id
          where d.root = ${bytesOf(root)} and d.path = ${bytesOf(path)} and d.state = 'present' and o.kept`,
    );
    return row && ownId(row.id);
  }

  /** The scanner takes a moment to miss a drive, and what is put in the bare mount point would be hidden on its return. */
  async #hasJustLeft(root: BytePath, path: BytePath, isMount: boolean): Promise<boolean> {
    const folder = joinPath(root, path);
    // Fails where the mount point has gone with its drive.
    await statOf(root);
    if (path !== ROOT) return isMount && (await statOf(folder)).dev === (await statOf(parentOf(folder))).dev;
    const { followLink, database } = this.#context;
    return isBare(await listFolder(folder, followLink)) && holdsFiles(database, root);
  }

  async #anyFolder(): Promise<string> {
    const { tops } = this.#context.writable;
    if (tops.length === 0) throw new HearthError('forbidden', 'No folder is writable; name one with "--writable"');
    for (const { root, path } of tops) {
      const id = await this.idOfFolder(root, path);
      if (id) return id;
    }
    throw new HearthError('unavailable', 'The writable folders are offline, or have not been scanned yet');
  }
}

function refusalOf({ title, canUpload, entry, media }: MediaObject): string {
  if (canUpload) return `"${title}" is, or holds, a folder that the settings name, so it must stay as it is`;
  if (entry) return `That is a playlist's entry; use the id of "${title}" itself`;
  if (media?.span) return `"${title}" is only a part of a file that a cue sheet divides`;
  return `"${title}" is not a writable folder, or a file in one; see the "writable" setting`;
}
