import pLimit from 'p-limit';

/** Enough to have a chunk ready whenever the last has been sent, and one fewer than Node has threads for files. */
export const READS_AT_ONCE = 3;
/** Several times what a read from the page cache takes. */
const PATIENCE_MS = 2;

const inTurn = pLimit(READS_AT_ONCE);

/**
 * Streams read a few at a time, in order, and the event loop goes round before the next few. Otherwise every stream
 * would send a chunk in each round, and a page, which takes several rounds, would wait for them all each time.
 * A read that has to wait for its disk is left to finish while the others go on.
 */
export function readInTurn<T>(read: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    async function takeTurn(pass: (value?: undefined) => void): Promise<void> {
      using _patience = setTimeout(pass, PATIENCE_MS);
      await Promise.try(read).then(resolve, reject);
      setImmediate(pass);
    }
    void inTurn(() => new Promise(takeTurn));
  });
}
