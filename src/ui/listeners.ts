/** The subscribers of a store that lives outside React. */
export class Listeners<Event = void> {
  private readonly listeners = new Set<(event: Event) => void>();

  readonly subscribe = (listener: (event: Event) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  notify(event: Event): void {
    for (const listener of this.listeners) listener(event);
  }
}
