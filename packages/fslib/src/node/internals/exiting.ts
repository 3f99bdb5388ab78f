// No public name tells that `exit` listeners are running, and a listener that is added by then is never called.
import { otherRuntime, warnMissing } from "./private-parts.ts";

/** Whether the `exit` listeners of `host` are running. */
export const runsExitListeners = (host: NodeJS.Process): boolean => (host as { _exiting?: boolean })._exiting === true;

/** Warns if `runsExitListeners` cannot tell. */
export function checkExitFlag(host: NodeJS.Process): void {
  if ("_exiting" in host || otherRuntime()) return;
  warnMissing("process._exiting", "What an `exit` listener writes to an archive may not be saved");
}
