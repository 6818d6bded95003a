import { constants, copyFile, mkdir } from 'node:fs/promises';
import { HearthError, type MediaObject } from '@hearth/contracts';
import { explainWriteFailure } from '@hearth/runtime';
import { type BytePath, bytesOf, displayPath, isWithin, joinPath, namesOf, parentOf } from '../folders/byte-path.ts';
import type { FolderTree } from '../folders/folder-tree.ts';
import type { FolderSources } from '../folders/roots.ts';
import type { Targets } from '../folders/scan-pass.ts';
import { loadFiles, saveRecords } from '../folders/scan-records.ts';
import { type Companion, companionsOf } from './companions.ts';
import { type Entry, entriesIn, moveAside, moveTogether, requireFreeName, syncFolder } from './disk.ts';
import { type Content, prepareRenames, recordDeletion, recordUpload } from './file-records.ts';
import { checkedName, renamedFile } from './names.ts';
import type { Ability, Subject, Subjects } from './subjects.ts';
import { moveToTrash } from './trash.ts';

/** An upload whose bytes are all on disk, at `part`. */
export interface Received {
  readonly id: number;
  readonly name: BytePath;
  readonly part: BytePath;
  readonly content: Content;
}

/** Makes the changes in writable folders. Each resolves once the library shows it. */
export class Editor {
  readonly #folders: FolderSources;
  readonly #subjects: Subjects;

  constructor(folders: FolderSources, subjects: Subjects) {
    this.#folders = folders;
    this.#subjects = subjects;
  }

  async addFile(folderId: string, file: Received): Promise<MediaObject> {
    const failed = `"${displayPath(file.name)}" cannot be stored`;
    const folder = await this.#edit(folderId, 'canUpload', failed, async (subject) => {
      const { real } = subject.place;
      requireFreeName(file.name, await this.#entriesIn(real));
      await moveAside(file.part, joinPath(real, file.name));
      await syncFolder(real);
      if (file.content.facts) await recordUpload(this.#folders.context, subject, file);
      return new Map([[subject.path, false]]);
    });
    return this.#subjects.objectOfFile(file.id, folder);
  }

  async createFolder(parentId: string, title: string): Promise<MediaObject> {
    const name = checkedName(title);
    const failed = `"${title}" cannot be made`;
    const parent = await this.#edit(parentId, 'canCreateContainer', failed, async ({ place, path }) => {
      requireFreeName(name, await this.#entriesIn(place.real));
      await mkdir(bytesOf(joinPath(place.real, name)));
      await syncFolder(place.real);
      return new Map([[path, false]]).set(joinPath(path, name), true);
    });
    const id = await this.#subjects.idOfFolder(parent.root, joinPath(parent.path, name));
    if (!id) throw new HearthError('not-found', `"${title}" was made, but is gone again`);
    return this.#subjects.object(id);
  }

  async rename(id: string, title: string): Promise<MediaObject> {
    const renamed = await this.#edit(id, 'canRename', `It cannot be renamed to "${title}"`, (subject, tree) =>
      subject.file ? this.#renameFile(subject, subject.file.name, title) : this.#renameFolder(subject, title, tree),
    );
    return renamed.file ? this.#subjects.objectOfFile(renamed.file.id, renamed) : this.#subjects.object(renamed.id);
  }

  async destroy(id: string): Promise<void> {
    const { context } = this.#folders;
    await this.#edit(id, 'canDelete', 'It cannot be moved to the trash', async (subject, tree) => {
      const { file, place, path } = subject;
      if (file) {
        await moveToTrash(place, [file.name, ...(await this.#dependants(subject, file.name))]);
        await recordDeletion(context, [], file.id);
        return new Map([[path, false]]);
      }
      const within = tree.all().filter((record) => isWithin(record.path, path));
      // Emptying the trash would then empty that drive.
      if (within.some(({ mount, state }) => mount && state !== 'gone')) {
        throw new HearthError('forbidden', `"${subject.title}" is, or holds, the mount point of another drive`);
      }
      await moveToTrash({ ...place, real: parentOf(place.real) }, namesOf(path).slice(-1));
      await recordDeletion(
        context,
        within.map((record) => record.id),
      );
      return new Map([[parentOf(path), false]]);
    });
  }

  async #edit(
    id: string,
    ability: Ability,
    failed: string,
    change: (subject: Subject, tree: FolderTree) => Promise<Targets>,
  ): Promise<Subject> {
    let subject = await this.#subjects.find(id, ability);
    await this.#folders.edit(subject.root, async (tree) => {
      // An edit that was ahead in the queue may have moved it.
      subject = await this.#subjects.find(subject.id, ability);
      return change(subject, tree).catch((error: unknown) => {
        throw explainWriteFailure(error, failed);
      });
    });
    return subject;
  }

  async #renameFile(subject: Subject, old: BytePath, title: string): Promise<Targets> {
    const at = (name: BytePath): BytePath => joinPath(subject.place.real, name);
    const { stem, name } = renamedFile(old, title);
    const entries = await this.#entriesIn(subject.place.real);
    const renames = [
      { from: old, to: name, shared: false, title: displayPath(checkedName(stem)) },
      ...this.#companions(old, entries).map(({ file, ending, shared }) => ({
        from: file.name,
        to: checkedName(stem + ending),
        shared,
      })),
    ];
    const changing = name === old ? [] : renames.filter(({ from, to }) => from !== to);
    for (const { from, to } of changing) requireFreeName(to, entries, from);
    const moves = changing.filter(({ shared }) => !shared);
    const record = await prepareRenames(this.#folders.context, subject, name === old ? renames.slice(0, 1) : moves);
    await moveTogether(moves.map(({ from, to }) => ({ from: at(from), to: at(to) })));
    await record();
    for (const { from, to, shared } of changing) {
      if (shared) await copyFile(bytesOf(at(from)), bytesOf(at(to)), constants.COPYFILE_EXCL);
    }
    await syncFolder(subject.place.real);
    return new Map([[subject.path, false]]);
  }

  async #renameFolder({ place, path }: Subject, title: string, tree: FolderTree): Promise<Targets> {
    const name = checkedName(title);
    const newPath = joinPath(parentOf(path), name);
    if (newPath === path) return new Map();
    const above = parentOf(place.real);
    requireFreeName(name, await this.#entriesIn(above), namesOf(path).at(-1));
    await moveAside(place.real, joinPath(above, name));
    await syncFolder(above);
    // The scanner can follow a folder by itself only on a file system that has birth times.
    const folders = tree
      .all()
      .filter((record) => isWithin(record.path, path) && tree.at(record.path) === record)
      .map((record) => ({ ...record, path: (newPath + record.path.slice(path.length)) as BytePath, signature: null }));
    await this.#folders.context.writer.write({}, async (database) => {
      await saveRecords(database, { folders, files: [], remaining: [] });
    });
    for (const record of folders) tree.set(record);
    const moved = folders.filter(({ state }) => state === 'present').map((record) => record.path);
    return new Map([parentOf(path), ...moved].map((target) => [target, false]));
  }

  /** The companions that are of no use without the file. A live photo's still is a photo in its own right. */
  async #dependants({ place, folderId }: Subject, name: BytePath): Promise<BytePath[]> {
    const records = await loadFiles(this.#folders.context.database, folderId);
    const listed = new Set(records.filter(({ gone_at }) => !gone_at).map((record) => record.name));
    return this.#companions(name, await this.#entriesIn(place.real))
      .filter(({ file, shared }) => !shared && !listed.has(file.name))
      .map(({ file }) => file.name);
  }

  #companions(name: BytePath, entries: readonly Entry[]): Companion<Entry>[] {
    const files = entries.filter(({ isFolder }) => !isFolder);
    const main = files.find((file) => file.name === name);
    return main ? companionsOf(main, files) : [];
  }

  #entriesIn(folder: BytePath): Promise<Entry[]> {
    return entriesIn(folder, this.#folders.context.legacyEncoding);
  }
}
