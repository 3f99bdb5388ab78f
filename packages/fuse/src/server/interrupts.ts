// A signal interrupts a program that waits for a reply. A disk would finish the call, and few programs expect `EINTR`
// from a file, so the request goes on unless the signal is fatal or the request is slow and safe to give up.
import { NodeFS, type PortablePath } from "@portafs/fslib";
import type { Request } from "../protocol/requests.ts";

const CHECK_EVERY_MS = 50;
const PATIENCE_MS = 1000;
const SIGKILL_BIT = 0x100;
const READING = new Set<Request["type"]>(["lookup", "getattr", "readlink", "read", "readdirplus", "statfs"]);

/** Whether a request changes nothing, so that its outcome may be dropped. */
export const onlyReads = (request: Request): boolean =>
  READING.has(request.type) || (request.type === "open" && (request.flags & 0o1003) === 0);

/** The kernel turns any fatal signal into a pending `SIGKILL` for each thread. */
function isBeingKilled(pid: number): boolean {
  try {
    const status = new NodeFS().readFileSync(`/proc/${pid}/status` as PortablePath, "latin1");
    return (Number.parseInt(/^SigPnd:.*(\w{4})$/m.exec(status)?.[1] ?? "0", 16) & SIGKILL_BIT) !== 0;
  } catch {
    return false;
  }
}

/** Calls `giveUp` once an interrupted request should fail with `EINTR`. Gives the function that cancels this. */
export function onceAbandoned(request: Request, giveUp: () => void): () => void {
  const { setInterval, clearInterval } = process.getBuiltinModule("node:timers");
  let waited = 0;
  const timer = setInterval(() => {
    waited += CHECK_EVERY_MS;
    if (isBeingKilled(request.pid) || (waited >= PATIENCE_MS && onlyReads(request))) giveUp();
  }, CHECK_EVERY_MS).unref();
  return () => clearInterval(timer);
}
