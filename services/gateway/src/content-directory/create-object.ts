import { ANY_CONTAINER, hasCode, isItemKind, uploadPath, writing } from '@hearth/contracts';
import { httpProtocolInfo, parseProtocolInfo } from '@hearth/dlna';
import type { Bus } from '@hearth/runtime';
import {
  type DidlObject,
  didlDocument,
  formatManaged,
  readDidl,
  requiredArgument,
  type SoapArguments,
  type SoapValues,
  UpnpError,
  upnpClasses,
  writeDidlObject,
} from '@hearth/upnp';
import { MAIN_DEVICE_KEY } from '../identity/devices.ts';
import type { Audience } from '../upnp/service.ts';
import { toDidlObject } from './didl-object.ts';
import { targetOf } from './object-ids.ts';

interface Wanted {
  readonly title: string;
  readonly isContainer: boolean;
  readonly mime: string | undefined;
  readonly size: number | undefined;
}

/** Makes a folder, or allows an upload: its item can be browsed once the bytes have reached its `importUri`. */
export async function createObject(bus: Bus, values: SoapArguments, audience: Audience): Promise<SoapValues> {
  const target = targetOf(audience.device, requiredArgument(values, 'ContainerID'), 'noSuchContainer');
  const { catalogId: id } = target;
  if (id === ANY_CONTAINER && audience.device.key !== MAIN_DEVICE_KEY) {
    throw new UpnpError('restrictedParent', 'This server has no writable folder');
  }
  const { title, isContainer, mime, size } = wantedBy(requiredArgument(values, 'Elements'));

  async function create(): Promise<DidlObject> {
    const { client } = audience;
    if (isContainer) return toDidlObject((await bus.ask(writing.createFolder, { id, title })).object, target, client);
    const upload = await bus.ask(writing.reserve, { id, name: title, mime, size });
    const attributes = { size, importUri: client.mediaOrigin + uploadPath(upload.ticket) };
    return {
      type: 'item',
      id: upload.id,
      parentId: upload.parentId,
      managed: formatManaged({ canDelete: true }),
      title,
      upnpClass: upload.kind ? upnpClasses[upload.kind] : 'object.item',
      properties: [],
      resources: [{ url: '', protocolInfo: httpProtocolInfo(upload.mime, '*'), attributes }],
    };
  }

  const object = await create().catch((error: unknown) => {
    if (hasCode(error, 'not-found')) throw new UpnpError('noSuchContainer', error.message);
    if (hasCode(error, 'forbidden')) throw new UpnpError('restrictedParent', error.message);
    throw hasCode(error, 'invalid', 'unsupported') ? new UpnpError('badMetadata', error.message) : error;
  });
  const options = { filter: () => true };
  return { ObjectID: object.id, Result: didlDocument(writeDidlObject(object, options), options) };
}

function wantedBy(elements: string): Wanted {
  const [object, ...more] = readDidl(elements);
  if (!object || more.length > 0) throw new UpnpError('badMetadata', 'Elements must describe one item or container');
  if (object.refId) throw new UpnpError('badMetadata', 'A reference cannot be created');
  const isContainer = object.kind !== 'other' && !isItemKind(object.kind);
  const [resource] = object.resources;
  // Clients that do not know the size say that it is 0.
  const size = resource?.size || undefined;
  const mime = resource && parseProtocolInfo(resource.protocolInfo)?.mime;
  return { title: object.title, isContainer, mime, size };
}
