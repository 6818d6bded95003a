import { contentDirectory } from './content-directory.ts';
import type { ServiceDefinition } from './service.ts';

const ObjectID = 'A_ARG_TYPE_ObjectID';
const Result = 'A_ARG_TYPE_Result';
const TransferID = 'A_ARG_TYPE_TransferID';

const actions = {
  CreateObject: { in: { ContainerID: ObjectID, Elements: Result }, out: { ObjectID, Result } },
  DestroyObject: { in: { ObjectID } },
  ImportResource: { in: { SourceURI: 'A_ARG_TYPE_URI', DestinationURI: 'A_ARG_TYPE_URI' }, out: { TransferID } },
  GetTransferProgress: {
    in: { TransferID },
    out: {
      TransferStatus: 'A_ARG_TYPE_TransferStatus',
      TransferLength: 'A_ARG_TYPE_TransferLength',
      TransferTotal: 'A_ARG_TYPE_TransferTotal',
    },
  },
  StopTransferResource: { in: { TransferID } },
};

export type WritingAction = keyof typeof actions;

/** ContentDirectory:1 with its optional actions for adding and removing objects. */
export const writableContentDirectory: ServiceDefinition = {
  ...contentDirectory,
  actions: { ...contentDirectory.actions, ...actions },
  variables: {
    ...contentDirectory.variables,
    A_ARG_TYPE_URI: { type: 'uri' },
    A_ARG_TYPE_TransferID: { type: 'ui4' },
    A_ARG_TYPE_TransferStatus: { type: 'string', allowed: ['COMPLETED', 'ERROR', 'IN_PROGRESS', 'STOPPED'] },
    A_ARG_TYPE_TransferLength: { type: 'string' },
    A_ARG_TYPE_TransferTotal: { type: 'string' },
  },
};
