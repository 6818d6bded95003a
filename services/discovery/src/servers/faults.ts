import { type ErrorCode, HearthError } from '@hearth/contracts';
import { DeviceFault } from '@hearth/runtime/control-point';

const NO_SUCH_ACTION = [401, 602];

const MEANINGS: readonly (readonly [codes: readonly number[], ErrorCode, string])[] = [
  [NO_SUCH_ACTION, 'invalid', 'cannot do this'],
  [[402, 600, 601, 605, 706], 'invalid', 'does not accept the request'],
  [[606, 801], 'forbidden', 'does not let this hub in'],
  [[701], 'not-found', 'has no such object'],
  [[702], 'conflict', 'has changed the object meanwhile'],
  [[703, 704], 'invalid', 'does not accept the title'],
  [[705], 'forbidden', 'does not let the title be changed'],
  [[708], 'invalid', 'cannot search for this'],
  [[709], 'invalid', 'cannot sort this way'],
  [[710], 'not-found', 'has no such container'],
  [[711], 'forbidden', 'does not let this object be changed'],
  [[712], 'invalid', 'does not accept such an object'],
  [[713], 'forbidden', 'does not let this container be changed'],
];

export function isFault(error: unknown, ...codes: number[]): error is DeviceFault {
  return error instanceof DeviceFault && (codes.length === 0 || codes.includes(error.code ?? 0));
}

export const lacksAction = (error: unknown): boolean => isFault(error, ...NO_SUCH_ACTION);

/** A fault in the hub's terms, with the server's own words after it. */
export function explainFault(fault: DeviceFault, server: string): HearthError {
  const [, code = 'unavailable', meaning = 'failed'] = MEANINGS.find(([codes]) => isFault(fault, ...codes)) ?? [];
  return new HearthError(code, `${server} ${meaning}: ${fault.message}`, { cause: fault });
}
