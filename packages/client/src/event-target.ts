export type EventHandler<E> = ((event: E) => unknown) | null;

type Listener<E> = ((event: E) => unknown) | { handleEvent(event: E): unknown };
type AnyListener = Listener<Event>;
type ListenerOptions = boolean | { capture?: boolean; once?: boolean; passive?: boolean; signal?: AbortSignal };

/** An `EventTarget` with typed events, `on…` handlers, and word of when somebody starts to listen. */
export abstract class TypedEventTarget<Events> extends EventTarget {
  readonly #handlers = new Map<string, { current: EventHandler<never> }>();

  protected abstract listened(): void;

  override addEventListener<Type extends keyof Events & string>(
    type: Type,
    listener: Listener<Events[Type]>,
    options?: ListenerOptions,
  ): void;
  override addEventListener(type: string, listener: AnyListener, options?: ListenerOptions): void;
  override addEventListener(type: string, listener: Listener<never>, options?: ListenerOptions): void {
    super.addEventListener(type, listener as AnyListener, options);
    this.listened();
  }

  override removeEventListener<Type extends keyof Events & string>(
    type: Type,
    listener: Listener<Events[Type]>,
    options?: ListenerOptions,
  ): void;
  override removeEventListener(type: string, listener: AnyListener, options?: ListenerOptions): void;
  override removeEventListener(type: string, listener: Listener<never>, options?: ListenerOptions): void {
    super.removeEventListener(type, listener as AnyListener, options);
  }

  protected handler<Type extends keyof Events & string>(type: Type): EventHandler<Events[Type]> {
    return (this.#handlers.get(type)?.current ?? null) as EventHandler<Events[Type]>;
  }

  protected setHandler<Type extends keyof Events & string>(type: Type, current: EventHandler<Events[Type]>): void {
    if (!this.#handlers.has(type)) {
      super.addEventListener(type, (event) => this.handler(type)?.call(this, event as Events[Type]));
    }
    this.#handlers.set(type, { current });
    if (current) this.listened();
  }
}

export function fire(target: EventTarget, type: string, fields: object): void {
  target.dispatchEvent(Object.assign(new Event(type), fields));
}
