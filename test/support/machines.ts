import { execFileSync, spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { atEnd } from './scratch.ts';

// A socket stays in the namespace that it was made in, so one that is handed to the test acts from that machine.
const SOCKET_MAKER = `
  process.on('message', ({ kind, address, port }) => {
    const hand = () => process.send('socket', socket, () => socket.close());
    const socket = kind === 'tcp'
      ? require('node:net').createServer().listen(port, address, hand)
      : require('node:dgram').createSocket({ type: address.includes(':') ? 'udp6' : 'udp4', reuseAddr: true })
          .bind(port, address, hand);
  });
  process.send('ready');`;

/** A network namespace with nothing but loopback. What happens there disturbs no other test. */
export async function createMachine() {
  const holder = spawn('unshare', ['--net', process.execPath, '-e', SOCKET_MAKER], {
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  atEnd(() => holder.kill());
  await once(holder, 'message');
  const enter = ['--target', String(holder.pid), '--net'];

  const machine = {
    pid: holder.pid,
    /** Runs each line as an `ip` command. */
    ip: (...lines) => execFileSync('nsenter', [...enter, 'ip', '-batch', '-'], { input: `${lines.join('\n')}\n` }),
    spawn(command, args, options = {}) {
      const child = spawn('nsenter', [...enter, command, ...args], options);
      atEnd(() => child.kill('SIGKILL'));
      return child;
    },
    /** `kind` is `tcp` (listening) or `udp`. Make one at a time. */
    async socket(kind, address, port = 0) {
      holder.send({ kind, address, port });
      const [, socket] = await once(holder, 'message');
      return socket.unref();
    },
    /** A cable from this machine's interface `name` to the other's `otherName`. */
    connect(name, address, other, otherName, otherAddress) {
      machine.ip(`link add ${name} type veth peer name ${otherName} netns ${other.pid}`);
      other.ip(`address add ${otherAddress} dev ${otherName}`, `link set ${otherName} up`);
      machine.ip(`address add ${address} dev ${name}`, `link set ${name} up`);
    },
  };
  machine.ip('link set lo up');
  return machine;
}

/** The network that all test files share, where other tests' hubs are heard too. */
export const sharedMachine = {
  async socket(_kind, address, port = 0) {
    const socket = createSocket({ type: 'udp4', reuseAddr: true }).bind(port, address);
    await once(socket, 'listening');
    return socket.unref();
  },
};
