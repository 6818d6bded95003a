import type { ServiceDefinition } from './service.ts';

const check = { in: { DeviceID: 'A_ARG_TYPE_DeviceID' }, out: { Result: 'A_ARG_TYPE_Result' } };

const actions = {
  IsAuthorized: check,
  IsValidated: check,
  RegisterDevice: {
    in: { RegistrationReqMsg: 'A_ARG_TYPE_RegistrationReqMsg' },
    out: { RegistrationRespMsg: 'A_ARG_TYPE_RegistrationRespMsg' },
  },
};

/** Xbox and Windows Media Player use only servers that have this service. */
export const mediaReceiverRegistrar: ServiceDefinition<keyof typeof actions> = {
  type: 'urn:microsoft.com:service:X_MS_MediaReceiverRegistrar:1',
  id: 'urn:microsoft.com:serviceId:X_MS_MediaReceiverRegistrar',
  actions,
  variables: {
    A_ARG_TYPE_DeviceID: { type: 'string' },
    A_ARG_TYPE_Result: { type: 'int' },
    A_ARG_TYPE_RegistrationReqMsg: { type: 'bin.base64' },
    A_ARG_TYPE_RegistrationRespMsg: { type: 'bin.base64' },
    AuthorizationGrantedUpdateID: { type: 'ui4', evented: true },
    AuthorizationDeniedUpdateID: { type: 'ui4', evented: true },
    ValidationSucceededUpdateID: { type: 'ui4', evented: true },
    ValidationRevokedUpdateID: { type: 'ui4', evented: true },
  },
};
