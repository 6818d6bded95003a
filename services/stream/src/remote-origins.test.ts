import { text } from 'node:stream/consumers';
import { HearthError, peers, servers } from '@hearth/contracts';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { startBus } from '../../../test/support/bus.ts';
import { startWebServer } from '../../../test/support/web-server.ts';
import { originFetcher } from './remote-origins.ts';

const PEER = {
  ...{ id: 'nas', type: 'server', udn: 'uuid:nas', deviceType: '', name: 'NAS' },
  ...{ dlnaCaps: [], address: '', location: '', addresses: [], boot: '' },
};
let nas;
let fetchText;

beforeEach(() => {
  nas = { listedAsleep: false, awake: true, wakes: true, events: [] };
});

beforeAll(async () => {
  const { bus } = await startBus();
  const { url } = await startWebServer({
    '/song'(request, response) {
      nas.events.push('fetched');
      return nas.awake ? response.end('la') : request.socket.destroy();
    },
    '/elsewhere': (_, response) =>
      response.writeHead(302, { location: `${url.replace('127.0.0.1', 'localhost')}/song` }).end(),
  });
  bus.answer(peers.list, () => ({ peers: [{ ...PEER, asleep: nas.listedAsleep }] }));
  bus.answer(servers.updateId, () => {
    nas.events.push('asked');
    if (!nas.wakes) throw new HearthError('unavailable', 'NAS is asleep, and did not wake');
    nas.awake = true;
    return { updateId: '1' };
  });
  fetchText = async (path) => {
    const remote = { url: url + path, home: true, server: 'nas' };
    return text((await originFetcher(bus)(remote, {}, new AbortController().signal)).response);
  };
});

test.each([
  ['that is awake is not asked', {}, ['fetched']],
  ['that is asleep is woken first', { listedAsleep: true, awake: false }, ['asked', 'fetched']],
  ['that fell asleep unnoticed is woken and tried again', { awake: false }, ['fetched', 'asked', 'fetched']],
])('a server %s', async (_, state, events) => {
  Object.assign(nas, state);
  expect(await fetchText('/song')).toBe('la');
  expect(nas.events).toEqual(events);
});

test('a server that does not wake is named', async () => {
  Object.assign(nas, { listedAsleep: true, wakes: false });
  await expect(fetchText('/song')).rejects.toThrow('NAS is asleep, and did not wake');
});

test('a server cannot redirect to another host', async () => {
  await expect(fetchText('/elsewhere')).rejects.toMatchObject({ code: 'forbidden' });
});
