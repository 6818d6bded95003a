import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Gives the system back the heap that a burst of work has left. V8 would wait for a long quiet spell, which a hub in
 * use may not have. It stops the process for some tenths of a second.
 */
export function releaseMemory(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext(`gc({ type: 'major', execution: 'sync', flavor: 'last-resort' })`);
}
