import { mediaReceiverRegistrar } from '@hearth/upnp';
import { defineService, type Service } from './service.ts';

/** Whoever passes the trust rules may browse, so every device is authorised and none needs to register. */
export const registrarService: Service = defineService({
  key: 'registrar',
  definition: mediaReceiverRegistrar,
  actions: {
    IsAuthorized: () => ({ Result: 1 }),
    IsValidated: () => ({ Result: 1 }),
    RegisterDevice: () => ({ RegistrationRespMsg: '' }),
  },
  state: () => ({
    version: 0,
    values: {
      AuthorizationGrantedUpdateID: 0,
      AuthorizationDeniedUpdateID: 0,
      ValidationSucceededUpdateID: 0,
      ValidationRevokedUpdateID: 0,
    },
  }),
});
