import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { join, relative } from 'node:path';
import { text } from 'node:stream/consumers';

/** The REST writes of a hub's own library, or with `base` such as `servers/ID/` of another server's. */
export function writerOf(hub, base = '') {
  async function call(method, id, rest, body, headers) {
    const reply = await hub.api(`${base}objects/${encodeURIComponent(id)}${rest}`, { method, body, headers });
    return { status: reply.status, ...(reply.status === 204 ? {} : await reply.json()) };
  }
  return {
    upload: (id, name, bytes, type = 'application/octet-stream') =>
      call('PUT', id, `/files/${encodeURIComponent(name)}`, bytes, { 'content-type': type }),
    createFolder: (id, title) => call('POST', id, '/folders', JSON.stringify({ title })),
    rename: (id, title) => call('PATCH', id, '', JSON.stringify({ title })),
    destroy: (id) => call('DELETE', id, ''),
  };
}

/** A request whose body the test writes bit by bit. `answer()` gives the reply's status and JSON. */
export function openUpload(url, { method = 'POST', headers = {} } = {}) {
  const sent = request(url, { method, headers, agent: false }).on('error', () => {});
  const replied = once(sent, 'response').then(async ([reply]) => ({
    status: reply.statusCode,
    ...JSON.parse(await text(reply)),
  }));
  replied.catch(() => {});
  sent.flushHeaders();
  return Object.assign(sent, { answer: () => replied });
}

/** Every file below a folder, hidden ones too, by its path from there. */
export function filesBelow(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/** The sizes of a writable folder's temporary files. */
export function partSizes(folder) {
  const staging = join(folder, '.hearth-uploads');
  return filesBelow(staging).map((name) => statSync(join(staging, name), { throwIfNoEntry: false })?.size);
}
