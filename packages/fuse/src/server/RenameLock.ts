import { either, type Task } from "@portafs/io";

/**
 * Keeps a rename apart from the other requests that use paths, which it would make wrong while they wait for the
 * file system. Requests start in the order in which they came.
 */
export class RenameLock {
  private holders = 0;
  private isRenaming = false;
  private readonly waiting: { isRename: boolean; start(): void }[] = [];

  /** Runs a task under the lock. It waits only if another is in its way. */
  *hold<Result>(isRename: boolean, task: Task<Result>): Task<Result> {
    if (this.waiting.length === 0 && this.admits(isRename)) this.take(isRename);
    else {
      const turn = new Promise<void>((start) => this.waiting.push({ isRename, start }));
      yield* either(
        () => {},
        () => turn,
      );
    }
    try {
      return yield* task;
    } finally {
      this.holders--;
      while (this.waiting[0] && this.admits(this.waiting[0].isRename)) {
        const next = this.waiting.shift()!;
        this.take(next.isRename);
        next.start();
      }
    }
  }

  private admits(isRename: boolean): boolean {
    return this.holders === 0 || !(isRename || this.isRenaming);
  }

  private take(isRename: boolean): void {
    this.holders++;
    this.isRenaming = isRename;
  }
}
