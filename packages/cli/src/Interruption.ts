const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** One Ctrl-C may arrive twice, from the terminal and from a launcher such as npm. A later one is the user insisting. */
const REPEAT_MS = 1000;

/** Turns Ctrl-C, SIGTERM and SIGHUP into an abort, so that the command can clean up before the signal ends it. */
export class Interruption {
  private readonly controller = new AbortController();
  private readonly cleanUp: () => void;
  private received: { name: NodeJS.Signals; time: number } | undefined;
  private isListening = false;
  private guarded = 0;

  /** `cleanUp` runs just before a signal ends the process. */
  constructor(cleanUp: () => void) {
    this.cleanUp = cleanUp;
  }

  /** Whether a signal has come. What then fails is no news to the user. */
  get hasCome(): boolean {
    return this.received !== undefined;
  }

  /** Starts to catch the signals. Until there is something to clean up, their default action is the quickest. */
  listen(): void {
    if (!this.isListening) for (const name of SIGNALS) process.on(name, this.interrupt);
    this.isListening = true;
  }

  /** Runs work that must undo itself when it is interrupted. The process outlives a signal until that work has settled. */
  async guard<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.listen();
    this.controller.signal.throwIfAborted();
    this.guarded++;
    try {
      return await work(this.controller.signal);
    } finally {
      this.guarded--;
    }
  }

  /** Cleans up and stops listening. If a signal has come, the process then dies of it, which stops a shell's loop too. */
  finish(): void {
    try {
      this.cleanUp();
    } finally {
      if (this.isListening) for (const name of SIGNALS) process.off(name, this.interrupt);
      this.isListening = false;
      // Windows can send neither SIGHUP nor a signal that a parent could tell from another.
      if (this.received) process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : this.received.name);
    }
  }

  /** Makes `finish` end the process by this signal. */
  endBy(name: NodeJS.Signals): void {
    this.received ??= { name, time: Date.now() };
  }

  /** Acts as if the signal had come. A terminal that is reading a password delivers Ctrl-C as a character. */
  readonly interrupt = (name: NodeJS.Signals): void => {
    this.received ??= { name, time: Date.now() };
    this.controller.abort();
    if (this.guarded === 0 || Date.now() - this.received.time > REPEAT_MS) this.finish();
  };
}
