import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { prepareStack } from '../support/stack.ts';
import { filesBelow } from '../support/writing.ts';
import { createGate } from './support/gate.ts';
import { furnish, joinHousehold, startPeer } from './support/household.ts';
import { killRound, plannedKills } from './support/kill-round.ts';
import { eventually, showLogOnFailure } from './support/patience.ts';

const SERVICES = ['transcode', 'catalog', 'stream', 'gateway', 'playback', 'sync', 'discovery'];
const SERVERS = ['postgres', 'nats', 'redis'];
const gate = createGate();
const running = {};
const earlierWriters = [];
let stack, home;

showLogOnFailure(() => SERVICES.map((name) => running[name].output()).join(''));

beforeAll(async () => {
  const furniture = furnish(scratchFolder());
  stack = await prepareStack(furniture.media, 2);
  Object.assign(stack.env, gate.env, { HEARTH_WRITABLE: join(furniture.media, 'inbox'), HEARTH_MIN_FREE_MB: 1 });
  await stack.startServers();
  for (const name of SERVICES) running[name] = await stack.start(name);
  const peer = await startPeer();
  for (const name of SERVICES) await eventually(async () => expect(await running[name].healthy()).toBe(true));
  home = await joinHousehold(stack, peer, furniture);
});

/** The test starts the victim again, as a container's restart policy would, and does nothing else for the hub. */
function faultOf(victim) {
  if (SERVERS.includes(victim)) return { kill: stack.servers[victim].kill, end: stack.servers[victim].start };
  return {
    endsStreams: victim === 'stream',
    kill: () => running[victim].stop('SIGKILL'),
    async end() {
      running[victim] = await stack.start(victim);
    },
  };
}

test.each(await plannedKills([...SERVICES, ...SERVERS]))('kill -9 of $victim loses nothing', async (kill) => {
  earlierWriters.push(...(await killRound(home, gate, kill, faultOf(kill.victim))));
  expect(SERVICES.filter((name) => running[name].process.exitCode !== null)).toEqual([]);
});

test('no later kill has undone an earlier write or changed an id, and no temporary file stays', async () => {
  for (const writer of earlierWriters) await writer.verify();
  for (const batch of home.batches) await home.takeStock(batch);
  const cache = join(stack.env.HEARTH_DATA, 'cache');
  await eventually(() => expect(readdirSync(join(cache, 'work'))).toEqual([]));
  expect(filesBelow(cache).filter((name) => !name.endsWith('.jpg'))).toEqual([]);
});
