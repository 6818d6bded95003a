import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEARTH, hearth, startCommand } from './command.ts';
import { callApi } from './hub.ts';
import { createMachine } from './machines.ts';
import { startPostgres } from './postgres.ts';
import { descendantsOf, serverOf } from './processes.ts';
import { freePort, scratchFolder } from './scratch.ts';

/**
 * The parts of a hub as separate processes, none of them started yet. NATS and Redis are on `10.77.N.1`, at this end of
 * a cable to a second machine. `n` must differ between test files.
 */
export async function prepareStack(media, n) {
  const address = `10.77.${n}.1`;
  const secondMachine = await createMachine();
  // Named as a container's cable is, so that other tests' hubs do not announce themselves on it.
  const cable = [
    `link add veth${n} type veth peer name eth0 netns ${secondMachine.pid}`,
    `address add ${address}/24 dev veth${n}`,
    `link set veth${n} up`,
  ];
  execFileSync('ip', ['-batch', '-'], { input: `${cable.join('\n')}\n` });
  secondMachine.ip(`address add 10.77.${n}.2/24 dev eth0`, 'link set eth0 up');

  const [data, credentials] = [scratchFolder(), scratchFolder()];
  await hearth(['init', '--data', data, '--credentials', credentials]);
  const postgres = await startPostgres();
  await postgres.stop();
  const [port, serverPort] = [await freePort(), await freePort()];
  const env = {
    HEARTH_FOLDERS: media,
    HEARTH_DATA: data,
    HEARTH_CREDENTIALS: credentials,
    HEARTH_POSTGRES_URL: postgres.url,
    HEARTH_NATS_URL: `nats://${address}:${serverPort}`,
    HEARTH_REDIS_URL: `redis://${address}:${serverPort + 1}`,
    HEARTH_PORT: port,
    HEARTH_RTSP_PORT: port + 2,
    HEARTH_MPD_PORT: port + 3,
  };
  const url = `http://127.0.0.1:${port}`;
  const token = () => readFileSync(join(data, 'admin-token'), 'utf8').trim();

  function serverRunning(command) {
    let running;
    return {
      start() {
        running = startCommand(command);
      },
      kill: () => running.stop('SIGKILL'),
    };
  }
  const at = (name) => join(credentials, name);
  const natsPorts = ['--port', serverPort, '--http_port', serverPort + 2];
  /** Each stays away from `kill`, which is `kill -9`, until `start`. */
  const servers = {
    nats: serverRunning(['nats-server', '--config', at('nats.conf'), '--addr', address, ...natsPorts]),
    redis: serverRunning(['redis-server', at('redis.conf'), '--bind', address, '--port', serverPort + 1]),
    postgres: {
      start: postgres.start,
      kill() {
        const postmaster = serverOf(postgres.data, 'postgres');
        const all = [postmaster, ...descendantsOf(postmaster.pid)];
        spawnSync('sh', ['-c', 'kill -9 "$@"', 'sh', ...all.map(({ pid }) => `${pid}`)]);
        return postgres.stop();
      },
    },
  };

  return {
    address,
    url,
    env,
    servers,
    rtspPort: env.HEARTH_RTSP_PORT,
    mpdPort: env.HEARTH_MPD_PORT,
    get token() {
      return token();
    },
    api: (path, init) => callApi(url, token(), path, init),
    startServers: () => Promise.all(Object.values(servers).map((server) => server.start())),
    /** With `elsewhere`, it runs on the second machine, where the media folder is empty and the data folder its own. */
    async start(name, { elsewhere = false, env: more } = {}) {
      const monitorPort = await freePort();
      const hidingMedia = ['unshare', '--mount', 'sh', '-c', 'mount -t tmpfs none "$0" && exec "$@"', media];
      const prefix = elsewhere ? ['nsenter', '--target', secondMachine.pid, '--net', ...hidingMedia] : [];
      const own = { HEARTH_MONITOR_PORT: monitorPort, ...(elsewhere && { HEARTH_DATA: scratchFolder() }), ...more };
      const running = startCommand([...prefix, ...HEARTH, 'service', name], { env: { ...env, ...own } });
      const monitor = `10.77.${n}.${elsewhere ? 2 : 1}:${monitorPort}`;
      return {
        ...running,
        name,
        monitor,
        healthy: async () => (await fetch(`http://${monitor}/healthz`)).ok,
        /** The sum of the samples whose line matches. */
        async metric(pattern) {
          const lines = (await (await fetch(`http://${monitor}/metrics`)).text()).split('\n');
          return lines
            .filter((line) => pattern.test(line))
            .reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
        },
      };
    },
  };
}
