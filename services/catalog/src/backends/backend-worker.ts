import { isAbsolute, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeIssues, messageOf } from '@hearth/contracts';
import { download } from './download.ts';
import { type Backend, type BackendListing, resultSchema } from './interface.ts';
import type { BackendJob, JobReply } from './worker-messages.ts';

// One job, in a process of its own: a backend that crashes, hangs or leaks takes nothing else with it.
process.once('disconnect', () => process.exit());
process.once('message', (job: BackendJob) => {
  const fail = (error: unknown): boolean | undefined =>
    process.send?.({ failure: messageOf(error) } satisfies JobReply);
  process.on('uncaughtException', fail);
  work(job)
    .then((reply) => process.send?.(reply))
    .catch(fail);
});

async function work(job: BackendJob): Promise<JobReply> {
  const backend = await load(job);
  const options = await checkOptions(backend, job.options);
  if (job.checkOnly) return {};
  const { state, legacyEncoding } = job;
  const listed = await backend.list({
    options,
    state,
    download: (url, version) => download(url, version, legacyEncoding),
  });
  const { data: result, error } = resultSchema.safeParse(listed);
  if (error) throw new Error(describeIssues(error));
  return { refresh: backend.refresh, result, icons: 'entries' in result ? await iconsOf(job, result) : undefined };
}

async function load({ module, data, legacyEncoding }: BackendJob): Promise<Backend> {
  if (module === 'feed') return (await import('./built-in/feed.ts')).feed as Backend;
  if (module === 'radio') return (await import('./built-in/radio.ts')).radio(legacyEncoding) as Backend;
  const loaded: { default?: Partial<Backend> } = await (async () => {
    const isPath = module.startsWith('.') || isAbsolute(module);
    const inData = pathToFileURL(join(data, 'hearth.toml'));
    return import(isPath ? pathToFileURL(resolve(data, module)).href : import.meta.resolve(module, inData));
  })().catch((error: unknown) => {
    throw new Error(`The backend ${module} cannot be loaded: ${messageOf(error)}`);
  });
  if (typeof loaded.default?.list !== 'function')
    throw new Error(`The default export of ${module} has no list function`);
  if (loaded.default.version !== 1)
    throw new Error(`${module} must have "version: 1", the interface that this release knows`);
  return loaded.default as Backend;
}

async function checkOptions({ options: schema }: Backend, given: Record<string, unknown>): Promise<unknown> {
  try {
    if (!schema) return given;
    if (!('~standard' in schema)) return await schema(given);
    const outcome = await schema['~standard'].validate(given);
    if (!outcome.issues) return outcome.value;
    const faults = outcome.issues.map(({ path = [], message }) =>
      [...path.map((step) => String(typeof step === 'object' ? step.key : step)), message].join(': '),
    );
    throw new Error(faults.join('; '));
  } catch (error) {
    throw new Error(`Its options are wrong: ${messageOf(error)}`);
  }
}

/** A source without an icon that can be used is shown with the hub's. */
async function iconsOf(
  { icon, wantsIcons }: BackendJob,
  listing: BackendListing,
): Promise<Record<string, string> | undefined> {
  const location = icon ?? listing.icon;
  if (!wantsIcons || !location) return undefined;
  const { renderIcons } = await import('./icons.ts');
  return renderIcons(location, icon !== undefined || listing.home).catch((error: unknown) => {
    listing.problems.push({ cause: `Its icon cannot be used: ${messageOf(error)}` });
    return undefined;
  });
}
