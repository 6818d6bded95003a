import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { controlPoint, readXml, send } from '../support/control-point.ts';
import { startHub } from '../support/hub.ts';
import { checkXml } from '../support/libxml.ts';
import { writeTrack } from '../support/media.ts';
import { readAll } from '../support/read-all.ts';
import { atEnd, freePort, scratchFolder } from '../support/scratch.ts';

const root = join(scratchFolder(), 'media');
writeTrack(join(root, 'first.mp3'));
const hub = await startHub({ folders: [root] });
await hub.idle();
const client = await controlPoint(hub.url);

async function listener() {
  const events = [];
  const server = createServer(async (request, reply) => {
    const body = String(await readAll(request));
    const values = Object.assign({}, ...[readXml(body).propertyset.property].flat());
    events.push({ method: request.method, path: request.url, ...request.headers, body, values });
    reply.end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  atEnd(() => server.close());
  return { events, callback: `<http://127.0.0.1:${server.address().port}/here?x=1>` };
}

const gena = (method, headers, service) => send(client.service(service).events, { method, headers });

async function subscribe(more, service) {
  const { events, callback } = await listener();
  const reply = await gena('SUBSCRIBE', { NT: 'upnp:event', CALLBACK: callback, ...more }, service);
  await expect.poll(() => events).toHaveLength(1);
  return { events, reply, sid: reply.headers.sid };
}

test('a subscriber gets the state at once and then each change, until it unsubscribes', async () => {
  const [staying, leaving] = [await subscribe({ TIMEOUT: 'Second-300' }), await subscribe()];
  const { events, sid, reply } = staying;
  const folder = await client.find('Folders', 'media');
  const before = await client.browse(folder.id);
  expect(reply.rawHeaders).toEqual(expect.arrayContaining(['SID', 'TIMEOUT', 'Second-300']));
  expect(events[0]).toMatchObject({
    method: 'NOTIFY',
    path: '/here?x=1',
    nt: 'upnp:event',
    nts: 'upnp:propchange',
    sid,
    seq: '0',
  });
  expect(events[0].values).toEqual({
    SystemUpdateID: (await client.call('GetSystemUpdateID')).Id,
    ContainerUpdateIDs: '',
  });
  expect((await gena('UNSUBSCRIBE', { SID: leaving.sid })).status).toBe(200);

  writeTrack(join(root, 'second.mp3'));
  await expect.poll(async () => (await client.browse(folder.id)).total).toBe(2);
  const after = await client.browse(folder.id);
  expect(after.updateId).toBeGreaterThan(before.updateId);
  await expect
    .poll(() => events.map(({ values }) => `,${values.ContainerUpdateIDs},`).join(''))
    .toContain(`,${folder.id},${after.updateId},`);
  expect(events[1]).toMatchObject({ sid, seq: '1' });
  expect(Number(events[1].values.SystemUpdateID)).toBeGreaterThan(Number(events[0].values.SystemUpdateID));
  for (const { body } of events) checkXml(body);
  expect(leaving.events).toHaveLength(1);
});

test.each([
  ['ConnectionManager', { CurrentConnectionIDs: '0', SourceProtocolInfo: expect.stringContaining('audio/mpeg') }],
  ['MediaReceiverRegistrar', { AuthorizationGrantedUpdateID: '0' }],
])('%s sends its initial event', async (service, values) => {
  expect((await subscribe({}, service)).events[0].values).toMatchObject(values);
});

test('a renewal sets a new lifetime, after which the subscription is gone', async () => {
  const { sid, reply } = await subscribe({ TIMEOUT: 'Second-infinite' });
  expect(reply.headers.timeout).toBe('Second-1800');
  expect((await gena('SUBSCRIBE', { SID: sid }, 'ConnectionManager')).status).toBe(412);
  const renew = () => gena('SUBSCRIBE', { SID: sid, TIMEOUT: 'Second-1' });
  expect((await renew()).headers).toMatchObject({ sid, timeout: 'Second-1' });
  // Asking is renewing, so each look must leave it time to lapse.
  await expect.poll(async () => (await renew()).status, { interval: 1300 }).toBe(412);
});

test('a dead callback is passed over for the next', async () => {
  const { events, callback } = await listener();
  await gena('SUBSCRIBE', { NT: 'upnp:event', CALLBACK: `<http://127.0.0.1:${await freePort()}/>${callback}` });
  await expect.poll(() => events.map(({ seq }) => seq)).toEqual(['0']);
});

test.each([
  ['SUBSCRIBE', { NT: 'upnp:event' }, 412],
  ['SUBSCRIBE', { NT: 'upnp:event', CALLBACK: 'nonsense' }, 412],
  ['SUBSCRIBE', { NT: 'other' }, 412],
  ['SUBSCRIBE', { SID: 'uuid:unknown' }, 412],
  ['SUBSCRIBE', { SID: 'uuid:unknown', NT: 'upnp:event' }, 400],
  ['UNSUBSCRIBE', {}, 412],
  ['UNSUBSCRIBE', { SID: 'uuid:unknown', NT: 'upnp:event' }, 400],
])('%s with %j gets %i', async (method, headers, status) => {
  expect((await gena(method, headers)).status).toBe(status);
});
