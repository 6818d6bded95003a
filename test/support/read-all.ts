/** Node's own `buffer()` goes through a Blob, which takes seconds over a large stream. */
export async function readAll(stream) {
  return Buffer.concat(await stream.toArray());
}
