import type { Path } from "@portafs/ppath";
import type { Task } from "../../interface/task.ts";
import type { Target } from "./Targets.ts";

/** Files are taken over in batches of about this many bytes, between which the event loop may turn. */
const BATCH_SIZE = 8 * 1024 * 1024;
const BATCH_FILES = 512;

/** A file that replaces an entry is compressed anew, since the format may have to store it as that entry was. */
function mayPass({ source, folder, action }: Target): boolean {
  const [from, to] = [source!.folder.site, folder.site];
  const areAtHand = from.archive && to.archive && from.isDirect && to.isDirect && from.isQuick && to.isQuick;
  return Boolean(areAtHand) && action === "create" && source!.stats.isFile();
}

/** Takes files from one archive to another with their bytes still compressed, where the two formats can. */
export class PassThrough {
  private readonly waiting: Target[];
  private readonly ready = new Map<Target, (path: Path) => void>();
  private next = 0;

  /** An archive is read fastest from start to end, and a copy of it keeps its order. */
  static inArchiveOrder(steps: Target[]): Target[] {
    const byStore = new Map<string, Target[]>();
    for (const target of steps) {
      const { store } = target.source!.folder;
      if (!byStore.get(store)?.push(target)) byStore.set(store, [target]);
    }
    const indexOf = ({ source }: Target) => source!.index ?? Number.MAX_SAFE_INTEGER;
    return [...byStore.values()].flatMap((targets) => targets.sort((a, b) => indexOf(a) - indexOf(b)));
  }

  /** `steps` are in the order in which they will be carried out. */
  constructor(steps: Target[]) {
    this.waiting = steps.filter(mayPass);
  }

  /** Whether `fetch` must come before this step. */
  isDue(target: Target): boolean {
    return this.waiting[this.next] === target;
  }

  /** Takes over the next batch of files that have one source and one destination. */
  *fetch(): Task<void> {
    const archivesOf = ({ source, folder }: Target) => [source!.folder.site.archive!, folder.site.archive!] as const;
    const [from, to] = archivesOf(this.waiting[this.next]!);
    const batch: Target[] = [];
    for (
      let size = 0;
      size < BATCH_SIZE && batch.length < BATCH_FILES && this.next < this.waiting.length;
      this.next++
    ) {
      const target = this.waiting[this.next]!;
      const [itsFrom, itsTo] = archivesOf(target);
      if (itsFrom !== from || itsTo !== to) break;
      batch.push(target);
      size += target.source!.stats.size;
    }
    const fillers = yield* to.importFiles(batch.map(({ source }) => source!.content));
    for (const [index, fill] of fillers.entries()) if (fill) this.ready.set(batch[index]!, fill);
  }

  /** The function that gives an empty file a target's bytes, if they were taken over. */
  take(target: Target): ((path: Path) => void) | undefined {
    const fill = this.ready.get(target);
    this.ready.delete(target);
    return fill;
  }
}
