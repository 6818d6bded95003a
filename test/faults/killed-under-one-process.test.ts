import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { startHub } from '../support/hub.ts';
import { descendantsOf, isRunning, readProc, serverOf } from '../support/processes.ts';
import { scratchFolder } from '../support/scratch.ts';
import { createGate } from './support/gate.ts';
import { furnish, joinHousehold, startPeer } from './support/household.ts';
import { killRound, plannedKills } from './support/kill-round.ts';
import { showLogOnFailure } from './support/patience.ts';

const gate = createGate();
const earlierWriters = [];
let hub, home, children;

showLogOnFailure(() => hub.output());

beforeAll(async () => {
  const furniture = furnish(scratchFolder());
  const args = ['--writable', join(furniture.media, 'inbox'), '--min-free-mb', 1];
  const starting = startHub({ folders: [furniture.media], args, env: gate.env });
  const peer = await startPeer();
  hub = await starting;
  home = await joinHousehold(hub, peer, furniture);
});

const server = (name) => ({ kill: () => process.kill(serverOf(hub.data, name).pid, 'SIGKILL') });
const FAULTS = {
  'its Postgres': server('postgres'),
  'one Postgres backend': {
    kill() {
      const isBackend = ({ pid }) => readProc(pid, 'cmdline').includes('127.0.0.1(');
      process.kill(descendantsOf(serverOf(hub.data, 'postgres').pid).find(isBackend).pid, 'SIGKILL');
    },
  },
  'its NATS': server('nats'),
  'its Redis': server('redis'),
  'the hub': {
    endsStreams: true,
    kill() {
      children = descendantsOf(hub.process.pid);
      return hub.stop('SIGKILL');
    },
    async end() {
      await expect.poll(() => children.filter(isRunning)).toEqual([]);
      await hub.restart();
    },
  },
};

test.each(await plannedKills(Object.keys(FAULTS)))('kill -9 of $victim loses nothing', async (kill) => {
  earlierWriters.push(...(await killRound(home, gate, kill, FAULTS[kill.victim])));
});

test('it is the same hub, with every earlier write and id', async () => {
  expect((await hub.status()).udn).toBe(home.upnp.device.UDN);
  for (const writer of earlierWriters) await writer.verify();
  for (const batch of home.batches) await home.takeStock(batch);
});
