import { HearthError, hasCode, messageOf, type RemotePage } from '@hearth/contracts';
import { digestOf } from '../store/digest.ts';
import { type Findings, isContainer } from './findings.ts';
import { type RemoteServer, ROOT_ID } from './remote-server.ts';
import { type Coverage, MAX_DEPTH } from './search-server.ts';

interface Branch {
  readonly id: string;
  readonly title: string;
  readonly parent?: Branch;
  /** Of its next page, while there is one. */
  offset: number | undefined;
  /** Tells a server that sends one page whatever the offset. */
  lastPage?: string;
  /** The containers in it that are not finished, the next to be read first. */
  readonly open: Branch[];
}

/** How many pages in a row may show nothing new before the rest is taken for more views of the same items. */
export const PATIENCE = 500;
/** The same, while nothing has turned up that Search did not find. */
const PATIENCE_AFTER_SEARCH = 40;
/** A page with no items is more likely the way to some than a view of old ones. */
const COST_WITHOUT_ITEMS = 0.1;
const MAX_CONTAINERS = 500_000;
const MAX_OFFSET = 2_000_000;
const MAX_FAILURES = 50;

/**
 * Browses whatever Search has not accounted for. It stays with a branch while that shows something new, and otherwise
 * gives the others a turn, at every level: an endless tree of tags takes its share of the effort, and hides nothing.
 */
export async function walkServer(server: RemoteServer, findings: Findings, coverage: Coverage): Promise<void> {
  const root: Branch = { id: ROOT_ID, title: '', offset: 0, open: [] };
  const met = new Set([ROOT_ID]);
  const searched = findings.count;
  let [waste, failures] = [0, 0];

  /** One container that fails hides no other. It throws only if the server itself is in trouble. */
  async function pageOf(branch: Branch, offset: number, name: string): Promise<RemotePage | undefined> {
    try {
      return await server.browse(branch.id, offset).catch(async () => {
        await server.updateId();
        return server.browse(branch.id, offset);
      });
    } catch (error) {
      if (branch === root || !(error instanceof HearthError) || ++failures > MAX_FAILURES) throw error;
      await server.updateId();
      const cause = `${name} cannot be read: ${messageOf(error)}`;
      if (hasCode(error, 'not-found', 'not-container') && offset === 0) findings.report(cause);
      else findings.missed(cause);
      return undefined;
    }
  }

  /** Whether its next page showed something new. */
  async function read(branch: Branch, offset: number): Promise<boolean> {
    const path = lineOf(branch)
      .slice(1)
      .map(({ title }) => title);
    const name = `"/${path.join('/')}"`;
    const page = await pageOf(branch, offset, name);
    const { objects = [], next, skipped = 0 } = page ?? {};
    const ids = digestOf(objects.map(({ id }) => id));
    const isStuck = (objects.length > 0 && ids === branch.lastPage) || (next ?? 0) > MAX_OFFSET;
    if (isStuck) findings.missed(`${name} cannot be read past entry ${offset}`);
    if (skipped > 0) findings.report(`${name} has entries that cannot be read`);
    [branch.offset, branch.lastPage] = [isStuck ? undefined : next, ids];

    for (const { id, title, relayed } of objects.filter(isContainer)) {
      if (relayed || met.has(id) || coverage.get(id) === 'whole' || path.length >= MAX_DEPTH) continue;
      if (met.size >= MAX_CONTAINERS) findings.missed(`It lists more than ${MAX_CONTAINERS} containers`);
      else {
        met.add(id);
        branch.open.push({ id, title, parent: branch, offset: 0, open: [] });
      }
    }
    const fruitful = await findings.add(objects.map((object) => ({ object, path })));
    if (fruitful) waste = 0;
    else if (!coverage.has(branch.id)) waste += objects.every(isContainer) ? COST_WITHOUT_ITEMS : 1;
    return fruitful;
  }

  const patience = (): number => (searched > 0 && findings.count === searched ? PATIENCE_AFTER_SEARCH : PATIENCE);
  while (!isFinished(root) && waste < patience() && !findings.isFull) {
    let branch = root;
    while (branch.offset === undefined && branch.open[0]) branch = branch.open[0];
    const fruitful = await read(branch, branch.offset ?? 0);
    for (const each of lineOf(branch).reverse()) {
      const siblings = each.parent?.open;
      if (isFinished(each)) siblings?.shift();
      else if (!fruitful) siblings?.push(...siblings.splice(0, 1));
    }
  }
}

function isFinished({ offset, open }: Branch): boolean {
  return offset === undefined && open.length === 0;
}

/** From the root down to the branch. */
function lineOf(branch: Branch): Branch[] {
  return [...(branch.parent ? lineOf(branch.parent) : []), branch];
}
