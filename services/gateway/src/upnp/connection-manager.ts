import { sourceProtocols } from '@hearth/dlna';
import { connectionManager, formatList, requiredArgument, UpnpError } from '@hearth/upnp';
import { type Audience, defineService, type Service } from './service.ts';

const source = ({ client }: Audience): string => formatList(sourceProtocols(client.profile, client.flags));

/** HTTP needs no connection set-up, so there is only ever the default connection, 0. */
export const connectionManagerService: Service = defineService({
  key: 'connection-manager',
  definition: connectionManager,
  actions: {
    GetProtocolInfo: (_values, audience) => ({ Source: source(audience), Sink: '' }),
    GetCurrentConnectionIDs: () => ({ ConnectionIDs: '0' }),
    GetCurrentConnectionInfo(values) {
      const id = requiredArgument(values, 'ConnectionID').trim();
      if (!/^[+-]?\d+$/.test(id)) throw new UpnpError('invalidArguments', 'ConnectionID must be a whole number');
      if (Number(id) !== 0) throw new UpnpError('noSuchConnection', `There is no connection ${id}`);
      return {
        RcsID: -1,
        AVTransportID: -1,
        ProtocolInfo: '',
        PeerConnectionManager: '',
        PeerConnectionID: -1,
        Direction: 'Output',
        Status: 'OK',
      };
    },
  },
  state: (audience) => ({
    version: 0,
    values: { SourceProtocolInfo: source(audience), SinkProtocolInfo: '', CurrentConnectionIDs: '0' },
  }),
});
