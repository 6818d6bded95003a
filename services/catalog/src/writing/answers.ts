import { writing } from '@hearth/contracts';
import { type Bus, type RunningService, repeat, type Settings, type UploadLimits } from '@hearth/runtime';
import type { FolderSources } from '../folders/roots.ts';
import { digestOf } from '../store/digest.ts';
import { Editor } from './editor.ts';
import { clearLeftOvers } from './left-overs.ts';
import { Subjects } from './subjects.ts';
import { Uploads } from './uploads.ts';

export type WritingSettings = UploadLimits & Pick<Settings, 'data' | 'port'>;

const SWEEP_MS = 60_000;

/** Answers for the writable folders, on the replica that scans. */
export function startWriting(settings: WritingSettings, bus: Bus, folders: FolderSources): RunningService {
  const { context } = folders;
  const stopping = new AbortController();
  const subjects = new Subjects(bus, context);
  const editor = new Editor(folders, subjects);
  const prefix = `${digestOf([settings.data, settings.port]).slice(0, 8)}-`;
  const uploads = new Uploads({ context, subjects, editor, limits: settings, prefix, signal: stopping.signal });

  const sweeping = repeat(0, async () => {
    try {
      await uploads.expire(Date.now());
      if (context.writable.tops.length > 0) await clearLeftOvers(context, prefix, (part) => uploads.isWriting(part));
    } catch (err) {
      context.log.warn({ err }, 'unfinished uploads could not be cleared');
    }
    return SWEEP_MS;
  });

  const answers = [
    bus.answer(writing.createFolder, async ({ id, title }) => ({ object: await editor.createFolder(id, title) })),
    bus.answer(writing.rename, async ({ id, title }) => ({ object: await editor.rename(id, title) })),
    bus.answer(writing.destroy, async ({ id }) => {
      const ticket = uploads.ticketOf(id);
      await (ticket ? uploads.abandon(ticket) : editor.destroy(id));
      return {};
    }),
    bus.answer(writing.reserve, (request) => uploads.reserve(request)),
    bus.answer(writing.claim, ({ ticket, size }) => uploads.claim(ticket, size)),
    bus.answer(writing.finish, async ({ ticket }) => ({ object: await uploads.finish(ticket) })),
    bus.answer(writing.abandon, async ({ ticket }) => {
      await uploads.abandon(ticket);
      return {};
    }),
  ];

  return {
    async stop() {
      // Not waited for: a sweep of a dead network mount never ends.
      void sweeping.stop();
      await Promise.all(answers.map((withdraw) => withdraw()));
      stopping.abort();
    },
  };
}
