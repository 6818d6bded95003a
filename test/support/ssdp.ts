const GROUP = '239.255.255.250';

/** The messages that reach a socket from now on, each as its headers plus `line` and `from`. */
export function record(socket) {
  const messages = [];
  socket.on('message', (datagram, sender) => {
    const [line, ...fields] = datagram.toString().trimEnd().split('\r\n');
    const headers = fields.map((field) => field.match(/^([^:]+):\s*(.*)$/)).map(([, k, v]) => [k.toUpperCase(), v]);
    if (!line.startsWith('M-SEARCH')) messages.push({ ...Object.fromEntries(headers), line, from: sender.address });
  });
  return messages;
}

/** A growing list of what is announced on the interface of a machine that has `address`. */
export async function overhear(machine, address) {
  const socket = await machine.socket('udp', GROUP, 1900);
  socket.addMembership(GROUP, address);
  return record(socket);
}

/** Sends one M-SEARCH from `address`, and returns the growing list of its replies. */
export async function search(machine, address, target, { to = GROUP, mx = to === GROUP ? 1 : undefined } = {}) {
  const socket = await machine.socket('udp', address);
  socket.setMulticastInterface(address);
  const replies = record(socket);
  const lines = ['M-SEARCH * HTTP/1.1', `HOST: ${to}:1900`, 'MAN: "ssdp:discover"', `ST: ${target}`];
  socket.send([...lines, ...(mx === undefined ? [] : [`MX: ${mx}`]), '', ''].join('\r\n'), 1900, to);
  return replies;
}
