import { catalog, isItemKind, views } from '@hearth/contracts';
import { hasFlag } from '@hearth/dlna';
import {
  contentDirectory,
  formatList,
  parseTagChanges,
  requiredArgument,
  type SoapArguments,
  type SoapValues,
  searchCapabilities,
  sortCapabilities,
  UpnpError,
  ui4Argument,
  XML_DECLARATION,
} from '@hearth/upnp';
import type { Device } from '../identity/devices.ts';
import { defineService, type Service } from '../upnp/service.ts';
import { browse, type Library, search } from './browse.ts';
import { ROOT_ID, targetOf, toClientId, toUpdateId } from './object-ids.ts';
import { bookmarkStickers, type StickerChanges, updatedStickers } from './resume.ts';

export function contentDirectoryService(library: Library): Service {
  const { bus } = library;

  async function setStickers(values: SoapArguments, device: Device, stickers: StickerChanges): Promise<SoapValues> {
    const id = targetOf(device, requiredArgument(values, 'ObjectID')).catalogId;
    const { object } = await bus.ask(catalog.object, { id });
    if (!isItemKind(object.kind)) throw new UpnpError('restrictedObject', 'A container cannot be changed');
    if (Object.keys(stickers).length) await bus.ask(catalog.setStickers, { id, stickers });
    return {};
  }

  return defineService({
    key: 'content-directory',
    definition: contentDirectory,
    actions: {
      Browse: (values, audience) => browse(library, values, audience),
      Search: (values, audience) => search(library, values, audience),
      GetSearchCapabilities: (_values, { client }) => ({
        SearchCaps: hasFlag(client.flags, 'excludeSearch') ? '' : formatList(searchCapabilities),
      }),
      GetSortCapabilities: () => ({ SortCaps: formatList(sortCapabilities) }),
      GetSystemUpdateID: async () => ({ Id: toUpdateId((await bus.ask(catalog.changes, {})).revision) }),
      UpdateObject(values, { device }) {
        const changes = parseTagChanges(
          requiredArgument(values, 'CurrentTagValue'),
          requiredArgument(values, 'NewTagValue'),
        );
        return setStickers(values, device, updatedStickers(changes));
      },
      X_GetFeatureList: (_values, { device }) => ({ FeatureList: samsungFeatures(device) }),
      X_SetBookmark: (values, { device, client }) =>
        setStickers(values, device, bookmarkStickers(ui4Argument(values, 'PosSecond'), client.profile)),
    },
    async state({ device }, since) {
      const { revision, containers } = await bus.ask(catalog.changes, { since });
      const pairs = containers.flatMap(({ id, revision }) => [toClientId(device, id), toUpdateId(revision)]);
      return {
        version: revision,
        values: { SystemUpdateID: toUpdateId(revision), ContainerUpdateIDs: formatList(pairs) },
      };
    },
  });
}

/** The containers that a Samsung TV opens for its Music, Videos and Photos menus. */
function samsungFeatures({ rootId }: Device): string {
  const menus = { audioItem: views.music, videoItem: views.videos, imageItem: views.photos };
  const containers = Object.entries(menus).map(
    ([type, id]) => `<container id="${rootId === views.root ? id : ROOT_ID}" type="object.item.${type}"/>`,
  );
  return (
    `${XML_DECLARATION}<Features xmlns="urn:schemas-upnp-org:av:avs">` +
    `<Feature name="samsung.com_BASICVIEW" version="1">${containers.join('')}</Feature></Features>`
  );
}
