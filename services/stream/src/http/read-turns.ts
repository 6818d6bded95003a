import { takingTurns } from '@hearth/runtime';

/** Several times what a read from the page cache takes. */
const PATIENCE_MS = 2;

const inTurn = takingTurns();

/**
 * Streams read one at a time, in order, and the event loop goes round between two. Otherwise every stream would send a
 * chunk in each round, and a page, which takes several rounds, would wait for them all each time.
 * A read that has to wait for its disk is left to finish while the others go on.
 */
export function readInTurn<T>(read: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    function takeTurn(pass: (value?: undefined) => void): void {
      const patience = setTimeout(pass, PATIENCE_MS);
      Promise.try(read)
        .then(resolve, reject)
        .then(() => {
          clearTimeout(patience);
          setImmediate(pass);
        });
    }
    void inTurn(() => new Promise(takeTurn));
  });
}
