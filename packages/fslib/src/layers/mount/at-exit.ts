// Saves what was written to automounts when the process ends normally.

interface Saver {
  saveBeforeExit(): Promise<void>;
  saveOnExit(): void;
}

const pending = new Set<Saver>();
let awaitsBeforeExit = false;

function beforeExit(): void {
  awaitsBeforeExit = false;
  for (const saver of pending) void saver.saveBeforeExit();
}

function onExit(): void {
  for (const saver of pending) saver.saveOnExit();
}

/** Whether `exit` listeners are running, so that ours may already have run. */
export const isExiting = (): boolean => (process as { _exiting?: boolean })._exiting === true;

/** Asks for a save at exit. Only a new write asks for `beforeExit` again, or a failing save would repeat for ever. */
export function saveAtExit(saver: Saver): void {
  if (pending.size === 0) process.on("exit", onExit);
  if (!awaitsBeforeExit) process.once("beforeExit", beforeExit);
  awaitsBeforeExit = true;
  pending.add(saver);
}

/** Withdraws a saver that has nothing left to save. The last one takes the listeners with it. */
export function cancelSaveAtExit(saver: Saver): void {
  if (!pending.delete(saver) || pending.size > 0) return;
  process.off("exit", onExit).off("beforeExit", beforeExit);
  awaitsBeforeExit = false;
}

/** Prints the error of a save that has no caller to throw to, and sets the exit code. */
export function reportFailedSave(path: string, error: unknown): void {
  const line = `portafs: could not save ${path}: ${error instanceof Error ? error.message : String(error)}`;
  console.error(line.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`));
  process.exitCode ||= 1;
}
