import { request } from 'node:http';
import { XMLParser } from 'fast-xml-parser';
import { checkXml } from './libxml.ts';
import { readAll } from './read-all.ts';

/** One request on a new connection, with no header but those given. Unlike fetch, it can set `Host` and the source. */
export function send(url, { method = 'GET', headers = {}, body, localAddress } = {}) {
  return new Promise((resolve, reject) => {
    const outgoing = request(url, { method, headers, localAddress, agent: false }, (reply) => {
      readAll(reply).then((bytes) => {
        const { statusCode: status, headers, rawHeaders } = reply;
        resolve({ status, headers, rawHeaders, bytes, text: bytes.toString() });
      }, reject);
    });
    outgoing.on('error', reject).end(body);
  });
}

const options = { parseTagValue: false, trimValues: false, htmlEntities: true, ignoreDeclaration: true };
const plainParser = new XMLParser({ ...options, removeNSPrefix: true });
const orderedParser = new XMLParser({
  ...options,
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
});

/** Elements as properties, without prefixes or attributes. */
export const readXml = (document) => plainParser.parse(document);

function toElement({ ':@': attributes = {}, ...node }) {
  const [[name, nodes]] = Object.entries(node);
  const text = nodes.map((child) => child['#text'] ?? '').join('');
  return { name, attributes, text, children: nodes.filter((child) => !('#text' in child)).map(toElement) };
}

/**
 * Each object has its attributes (`id`, `parentID`, `refID`, `childCount`), `type`, `title`, `upnpClass`, `resources`
 * (each with `url`, `mime` and its attributes), `elements`, and `values(name)` for the text of any element.
 */
export function readDidl(document) {
  return toElement(orderedParser.parse(document)[0]).children.map(({ name: type, attributes, children: elements }) => {
    const named = (name) => elements.filter((element) => element.name === name);
    const values = (name) => named(name).map(({ text }) => text);
    const resources = named('res').map(({ text: url, attributes }) => ({
      url,
      mime: attributes.protocolInfo.split(':')[2],
      ...attributes,
    }));
    const [[title], [upnpClass]] = [values('dc:title'), values('upnp:class')];
    return { ...attributes, type, title, upnpClass, resources, elements, values };
  });
}

const escapeXml = (value) => String(value).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

export function soapEnvelope(serviceType, action, values) {
  const fields = Object.entries(values).map(([name, value]) => `<${name}>${escapeXml(value)}</${name}>`);
  return (
    '<?xml version="1.0"?><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' +
    `<u:${action} xmlns:u="${serviceType}">${fields.join('')}</u:${action}></s:Body></s:Envelope>`
  );
}

/**
 * A client of the media server at `location`: its description's URL, or just a hub's origin. Every reply is checked
 * with libxml2, and a SOAP fault is thrown as an error with its `code`. `headers` go with every request.
 */
export async function controlPoint(location, { headers = { 'User-Agent': 'hearth-tests' }, localAddress } = {}) {
  const url = new URL(location).pathname === '/' ? new URL('/upnp/hub/description.xml', location) : location;
  const described = await send(url, { headers, localAddress });
  if (described.status !== 200) throw new Error(`${url} gave ${described.status}: ${described.text}`);
  checkXml(described.bytes);
  const { device } = readXml(described.text).root;

  function service(name = 'ContentDirectory') {
    const found = device.serviceList.service.find(({ serviceType }) => serviceType.includes(name));
    const [description, control, events] = [found.SCPDURL, found.controlURL, found.eventSubURL].map(
      (path) => new URL(path, url).href,
    );
    return { type: found.serviceType, description, control, events };
  }

  /** The reply's arguments, and the HTTP reply as `raw`. */
  async function call(action, values = {}, serviceName = undefined) {
    const { type, control } = service(serviceName);
    const raw = await send(control, {
      method: 'POST',
      headers: { 'Content-Type': 'text/xml; charset="utf-8"', SOAPACTION: `"${type}#${action}"`, ...headers },
      body: soapEnvelope(type, action, values),
      localAddress,
    });
    checkXml(raw.bytes);
    const body = readXml(raw.text).Envelope.Body;
    if (raw.status === 200) return { ...body[`${action}Response`], raw };
    const { errorCode, errorDescription } = body.Fault.detail.UPnPError;
    throw Object.assign(new Error(`UPnP error ${errorCode}: ${errorDescription}`), { code: Number(errorCode) });
  }

  async function list(action, values, { filter = '*', start = 0, count = 0, sort = '' } = {}) {
    const paging = { Filter: filter, StartingIndex: start, RequestedCount: count, SortCriteria: sort };
    const { Result, NumberReturned, TotalMatches, UpdateID, raw } = await call(action, { ...values, ...paging });
    checkXml(Result);
    const objects = readDidl(Result);
    if (objects.length !== Number(NumberReturned)) throw new Error(`${NumberReturned} said, ${objects.length} sent`);
    const titles = objects.map(({ title }) => title);
    return { objects, titles, total: Number(TotalMatches), updateId: Number(UpdateID), didl: Result, raw };
  }

  const browse = (id, paging) => list('Browse', { ObjectID: id, BrowseFlag: 'BrowseDirectChildren' }, paging);

  async function child(id, title) {
    const { objects, titles } = await browse(id);
    if (!titles.includes(title)) throw new Error(`${id} has no "${title}", only: ${titles.join(', ')}`);
    return objects[titles.indexOf(title)];
  }

  return {
    device,
    service,
    call,
    browse,
    child,
    search: (id, criteria, paging) => list('Search', { ContainerID: id, SearchCriteria: criteria }, paging),
    metadata: async (id, paging) =>
      (await list('Browse', { ObjectID: id, BrowseFlag: 'BrowseMetadata' }, paging)).objects[0],
    /** Walks down from the root by titles: `find('Music', 'Albums', 'Blue')`. */
    async find(...titles) {
      let object = { id: '0' };
      for (const title of titles) object = await child(object.id, title);
      return object;
    },
  };
}
