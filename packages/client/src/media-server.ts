import { type Connection, type RequestOptions, route } from './connection.ts';
import type { Content } from './content.ts';
import { type EventHandler, TypedEventTarget } from './event-target.ts';
import type { ServerInfo, SourceStatus } from './hub-types.ts';
import { type Listing, MAX_PAGE_SIZE } from './listing.ts';
import type { MediaContainer, MediaObject } from './media-object.ts';
import type { ListOptions, SearchFilter, UploadData, UploadOptions } from './object-types.ts';

export interface MediaContainerIdEvent extends Event {
  /** Null where any container may have changed. */
  readonly id: string | null;
}

/** What a server shares with the `Hub` that keeps it current. */
export interface ServerState {
  info: ServerInfo;
  readonly connection: Connection;
  readonly content: Content;
  /** Describes it afresh. */
  refresh(options?: RequestOptions): Promise<void>;
  watch(): void;
}

const ANY_CONTAINER = 'DLNA.ORG_AnyContainer';

/** The hub's own library, or another server. A `Hub` has one of these for each, whose attributes follow the network. */
export class MediaServer extends TypedEventTarget<{ containerchanged: MediaContainerIdEvent }> {
  readonly #state: ServerState;
  #root: MediaContainer | null = null;
  #searchAttrs: readonly string[] = [];
  #sortAttrs: readonly string[] = [];

  /** Servers come from a `Hub`. */
  constructor(state: ServerState) {
    super();
    this.#state = state;
  }

  get id(): string {
    return this.#state.info.id;
  }
  get friendlyName(): string {
    return this.#state.info.name;
  }
  get manufacturer(): string | null {
    return this.#state.info.manufacturer ?? null;
  }
  get manufacturerURL(): string | null {
    return this.#state.info.manufacturerUrl ?? null;
  }
  get modelDescription(): string | null {
    return this.#state.info.modelDescription ?? null;
  }
  get modelName(): string | null {
    return this.#state.info.modelName ?? null;
  }
  get modelNumber(): string | null {
    return this.#state.info.modelNumber ?? null;
  }
  get serialNumber(): string | null {
    return this.#state.info.serialNumber ?? null;
  }
  get UDN(): string | null {
    return this.#state.info.udn ?? null;
  }
  get presentationURL(): string | null {
    return this.#state.info.presentationUrl ?? null;
  }
  get iconURL(): string | null {
    return this.#state.info.iconUrl ?? null;
  }
  get deviceType(): string | null {
    return this.#state.info.deviceType ?? null;
  }
  /** It takes a file, or makes a folder, in a place of its own choice. */
  get canUpload(): boolean {
    return this.#state.info.canUpload;
  }
  get canCreateContainer(): boolean {
    return this.#state.info.canCreateContainer;
  }
  get online(): boolean {
    return this.#state.info.online;
  }
  get merged(): boolean {
    return this.#state.info.merged ?? false;
  }
  /** The state of the merge. */
  get source(): SourceStatus | null {
    return this.#state.info.source ?? null;
  }
  /** Null until `load`. Its id is always `0`. */
  get root(): MediaContainer | null {
    return this.#root;
  }
  /** After `load`: the UPnP properties that it searches by itself. The hub searches by the others for it. */
  get searchAttrs(): readonly string[] {
    return this.#searchAttrs;
  }
  /** After `load`: the fields that a sort may name. */
  get sortAttrs(): readonly string[] {
    return this.#sortAttrs;
  }

  get oncontainerchanged(): EventHandler<MediaContainerIdEvent> {
    return this.handler('containerchanged');
  }
  set oncontainerchanged(handler: EventHandler<MediaContainerIdEvent>) {
    this.setHandler('containerchanged', handler);
  }

  /** Asks the server for `root`, `searchAttrs` and `sortAttrs`. No method needs it first. */
  async load(options?: RequestOptions): Promise<this> {
    const { content, refresh } = this.#state;
    await refresh(options);
    const [root, { searchAttrs, sortFields }] = await Promise.all([
      content.get('0', options),
      content.capabilities(options),
    ]);
    this.#root = root.type === 'container' ? root : null;
    this.#searchAttrs = searchAttrs;
    this.#sortAttrs = sortFields;
    return this;
  }

  get(id: string, options?: RequestOptions): Promise<MediaObject> {
    return this.#state.content.get(id, options);
  }

  children(containerId: string, options?: ListOptions): Listing<MediaObject> {
    return this.#state.content.children(containerId, options);
  }

  search(containerId: string, filter: SearchFilter | string, options?: ListOptions): Listing<MediaObject> {
    return this.#state.content.search(containerId, filter, options);
  }

  /** Without a `count`, or with 0, every child. */
  browse(
    containerId: string,
    sortMode?: string | null,
    count?: number | null,
    offset?: number | null,
    options?: RequestOptions,
  ): Promise<MediaObject[]> {
    return this.children(containerId, stretch(sortMode, count, offset, options)).toArray();
  }

  find(
    containerId: string,
    searchFilter?: SearchFilter | string | null,
    sortMode?: string | null,
    count?: number | null,
    offset?: number | null,
    options?: RequestOptions,
  ): Promise<MediaObject[]> {
    return this.search(containerId, searchFilter ?? {}, stretch(sortMode, count, offset, options)).toArray();
  }

  /** The server chooses the place. `title` is the file's name, with its extension. */
  upload(title: string, data: UploadData, options?: UploadOptions): Promise<MediaObject> {
    return this.#state.content.upload(ANY_CONTAINER, title, data, options);
  }

  /** The server chooses the place. */
  createFolder(title: string, options?: RequestOptions): Promise<MediaContainer> {
    return this.#state.content.createFolder(ANY_CONTAINER, title, options);
  }

  /** Every request to this server that is under way, uploads included, rejects with an `AbortError`. */
  async cancel(): Promise<void> {
    this.#state.content.cancel();
  }

  /** Resolves before the server has been read. */
  async merge(options?: RequestOptions): Promise<void> {
    const call = { method: 'PUT', asAdmin: true, signal: options?.signal } as const;
    this.#state.info = await this.#state.connection.ask<ServerInfo>(route`servers/${this.id}/merge`, call, ['id']);
  }

  async unmerge(options?: RequestOptions): Promise<void> {
    const call = { method: 'DELETE', asAdmin: true, signal: options?.signal } as const;
    await this.#state.connection.ask(route`servers/${this.id}/merge`, call, []);
    this.#state.info = { ...this.#state.info, merged: false, source: undefined };
  }

  /** Its description, as the REST API gives it. */
  toJSON(): ServerInfo {
    return this.#state.info;
  }

  protected listened(): void {
    this.#state.watch();
  }
}

function stretch(
  sort?: string | null,
  count?: number | null,
  offset?: number | null,
  options?: RequestOptions,
): ListOptions {
  const { signal } = options ?? {};
  return { sort: sort ?? undefined, count: count ?? 0, offset: offset ?? 0, pageSize: MAX_PAGE_SIZE, signal };
}
