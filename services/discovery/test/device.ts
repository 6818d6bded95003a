// A stand-in for the hardware that tests cannot have: a device that sleeps, moves or misbehaves when told to.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { atEnd } from '../../../test/support/scratch.ts';

export const SERVER = 'urn:schemas-upnp-org:device:MediaServer:1';
export const RENDERER = 'urn:schemas-upnp-org:device:MediaRenderer:1';

export const serviceXml = (name, control = `/${name}`) =>
  `<serviceList><service><serviceType>urn:schemas-upnp-org:service:${name}:1</serviceType><controlURL>${control}</controlURL></service></serviceList>`;
export const deviceXml = (id, { type = SERVER, name = 'NAS', more = '' } = {}) =>
  `<device><deviceType>${type}</deviceType><UDN>uuid:${id}</UDN><friendlyName>${name}</friendlyName>${more}</device>`;

// A machine hands over one socket at a time.
let turn = Promise.resolve();
export const socketOn = (machine, ...how) => (turn = turn.then(() => machine.socket(...how)));

/** While `on` is false it drops connections and answers no search. `pages` holds what it serves besides `xml`. */
export async function startDevice(machine, address, { id = randomUUID(), group, ...described } = {}) {
  const ipv6 = address.includes(':');
  group ??= ipv6 ? 'ff05::c' : '239.255.255.250';
  const via = ipv6 ? '::%eth0' : address;
  const zoned = group === 'ff02::c' ? `${group}%eth0` : group;
  const listener = await socketOn(machine, 'tcp', address);
  const sender = await socketOn(machine, 'udp', address);
  const searches = await socketOn(machine, 'udp', zoned, 1900);
  sender.setMulticastInterface(via);
  searches.addMembership(group, via);
  const origin = `http://${ipv6 ? `[${address}]` : address}:${listener.address().port}`;
  const write = (line, headers) => {
    const all = { USN: `uuid:${id}::${device.type}`, LOCATION: `${origin}/d.xml`, ...device.headers, ...headers };
    return [line, ...Object.entries(all).map((pair) => pair.join(': ')), '', ''].join('\r\n');
  };
  const send = (text) => sender.send(text, 1900, zoned);
  const device = {
    ...{ id, origin, send, type: described.type ?? SERVER, headers: {}, pages: {}, requests: [] },
    on: true,
    answers: false,
    xml: `<root>${deviceXml(id, described)}</root>`,
    alive: (headers) => send(write('NOTIFY * HTTP/1.1', { NT: device.type, NTS: 'ssdp:alive', ...headers })),
    byebye: (headers) => device.alive({ NTS: 'ssdp:byebye', ...headers }),
  };
  searches.on('message', (datagram, { port, address: asker }) => {
    if (!device.on || !device.answers || !datagram.includes(`ST: ${device.type}`)) return;
    sender.send(write('HTTP/1.1 200 OK', { ST: device.type }), port, asker);
  });
  const web = createServer((request, response) => {
    device.requests.push(request.url);
    if (device.on) response.end(device.pages[request.url] ?? device.xml);
    else response.destroy();
  });
  listener.on('connection', (socket) => web.emit('connection', socket));
  atEnd(() => {
    for (const socket of [listener, sender, searches]) socket.close();
  });
  return device;
}
