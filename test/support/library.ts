/** Reads a hub's library through its REST API. */
export function libraryOf(hub) {
  async function get(path, parameters = {}) {
    const response = await hub.api(`${path}?${new URLSearchParams(parameters)}`);
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response.json();
  }

  const children = async (id, parameters) =>
    (await get(`objects/${id}/children`, { limit: 500, ...parameters })).objects;

  /** Walks down from the root by titles. */
  async function find(...titles) {
    let object = { id: '0' };
    for (const title of titles) {
      const objects = await children(object.id);
      object = objects.find((child) => child.title === title);
      if (!object) throw new Error(`No "${title}" among: ${objects.map((child) => child.title).join(', ')}`);
    }
    return object;
  }

  const list = async (...titles) => children((await find(...titles)).id);

  /** The reply's body, which for a refusal has its status and detail. No token is sent. */
  async function send(method, path, body) {
    const headers = body && { 'content-type': 'application/json' };
    const response = await fetch(`${hub.url}/api/v1/${path}`, { method, headers, body: JSON.stringify(body) });
    return response.status === 204 ? undefined : response.json();
  }

  return {
    send,
    get,
    children,
    find,
    list,
    titles: async (...titles) => (await list(...titles)).map(({ title }) => title),
    object: (id) => get(`objects/${id}`),
    problems: async () => (await get('problems')).problems,
  };
}
