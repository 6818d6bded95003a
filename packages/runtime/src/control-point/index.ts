export { callAction, DeviceFault, findService } from './actions.ts';
export { decodeDocument } from './decode.ts';
export { fetchServiceDescription } from './description.ts';
export type { DeviceEvent } from './event-listener.ts';
export { subscribeToEvents } from './subscription.ts';
