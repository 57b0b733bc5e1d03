interface Work {
  isDue: () => boolean;
  /** One request, for the document as it is at that moment. It never fails. */
  price: () => Promise<void>;
}

/** Keeps one request in flight at most. All that is entered meanwhile goes into the next one. */
export class Pricer {
  private readonly work: Work;
  private running: Promise<void> | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(work: Work) {
    this.work = work;
  }

  /** Resolves when no more is due. */
  now(): Promise<void> {
    this.stop();
    this.running ??= Promise.resolve().then(() => this.run());
    return this.running;
  }

  after(delayMs: number): void {
    this.stop();
    this.timer = setTimeout(() => void this.now(), delayMs);
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async run(): Promise<void> {
    while (this.timer === undefined && this.work.isDue()) await this.work.price();
    this.running = null;
  }
}
