import type { ServiceDefinition } from './service.ts';

const actions = {
  GetProtocolInfo: { out: { Source: 'SourceProtocolInfo', Sink: 'SinkProtocolInfo' } },
  GetCurrentConnectionIDs: { out: { ConnectionIDs: 'CurrentConnectionIDs' } },
  GetCurrentConnectionInfo: {
    in: { ConnectionID: 'A_ARG_TYPE_ConnectionID' },
    out: {
      RcsID: 'A_ARG_TYPE_RcsID',
      AVTransportID: 'A_ARG_TYPE_AVTransportID',
      ProtocolInfo: 'A_ARG_TYPE_ProtocolInfo',
      PeerConnectionManager: 'A_ARG_TYPE_ConnectionManager',
      PeerConnectionID: 'A_ARG_TYPE_ConnectionID',
      Direction: 'A_ARG_TYPE_Direction',
      Status: 'A_ARG_TYPE_ConnectionStatus',
    },
  },
};

export const connectionManager: ServiceDefinition<keyof typeof actions> = {
  type: 'urn:schemas-upnp-org:service:ConnectionManager:1',
  id: 'urn:upnp-org:serviceId:ConnectionManager',
  actions,
  variables: {
    SourceProtocolInfo: { type: 'string', evented: true },
    SinkProtocolInfo: { type: 'string', evented: true },
    CurrentConnectionIDs: { type: 'string', evented: true },
    A_ARG_TYPE_ConnectionStatus: {
      type: 'string',
      allowed: ['OK', 'ContentFormatMismatch', 'InsufficientBandwidth', 'UnreliableChannel', 'Unknown'],
    },
    A_ARG_TYPE_ConnectionManager: { type: 'string' },
    A_ARG_TYPE_Direction: { type: 'string', allowed: ['Input', 'Output'] },
    A_ARG_TYPE_ProtocolInfo: { type: 'string' },
    A_ARG_TYPE_ConnectionID: { type: 'i4' },
    A_ARG_TYPE_AVTransportID: { type: 'i4' },
    A_ARG_TYPE_RcsID: { type: 'i4' },
  },
};
