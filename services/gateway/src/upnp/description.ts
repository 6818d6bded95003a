import type { HostedDevice } from '@hearth/contracts';
import { VERSION } from '@hearth/runtime';
import { formatDeviceDescription, MEDIA_SERVER_TYPE } from '@hearth/upnp';
import { type Device, MAIN_DEVICE_KEY } from '../identity/devices.ts';
import { icons } from './icons.ts';
import type { Audience, Service } from './service.ts';

const SAMSUNG_CAPABILITIES = 'smi,DCM10,getMediaInfo.sec,getCaptionInfo.sec';
const UPLOAD_CAPABILITIES = 'audio-upload,av-upload,image-upload,create-child-container';

export function announcementOf(device: Device, services: readonly Service[], port: number): HostedDevice {
  return {
    udn: device.udn,
    deviceType: MEDIA_SERVER_TYPE,
    serviceTypes: services.map(({ definition }) => definition.type),
    port,
    descriptionPath: `/upnp/${device.key}/description.xml`,
  };
}

export function describeDevice({ device, client }: Audience, services: readonly Service[]): string {
  const base = `/upnp/${device.key}`;
  const variant = client.profile.description;
  // An Xbox 360 lists only what looks like Windows Media Player, and shows the name up to its colon.
  const identity =
    variant === 'xbox'
      ? { friendlyName: `${device.name}: 1`, modelName: 'Windows Media Player Sharing', modelNumber: '12.0' }
      : { friendlyName: device.name, modelName: 'Hearth', modelNumber: VERSION };
  return formatDeviceDescription({
    ...identity,
    deviceType: MEDIA_SERVER_TYPE,
    manufacturer: 'Hearth',
    modelDescription: 'Home media hub',
    UDN: device.udn,
    extensions: {
      'dlna:X_DLNADOC': 'DMS-1.50',
      ...(client.mayWrite && device.key === MAIN_DEVICE_KEY && { 'dlna:X_DLNACAP': UPLOAD_CAPABILITIES }),
      ...(variant === 'samsung' && {
        'sec:ProductCap': SAMSUNG_CAPABILITIES,
        'sec:X_ProductCap': SAMSUNG_CAPABILITIES,
      }),
    },
    icons: icons.map(({ file, mime, size }) => ({
      mimetype: mime,
      width: size,
      height: size,
      depth: 24,
      url: `${base}/icons/${file}`,
    })),
    services: services.map(({ key, definition }) => ({
      serviceType: definition.type,
      serviceId: definition.id,
      SCPDURL: `${base}/${key}/description.xml`,
      controlURL: `${base}/${key}/control`,
      eventSubURL: `${base}/${key}/events`,
    })),
    presentationURL: '/',
  });
}
