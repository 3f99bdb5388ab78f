// Saves what was written to found mounts when the process ends normally.

interface Saver {
  saveOrReport(): void;
}

const pending = new Set<Saver>();

function saveAll(): void {
  for (const saver of pending) saver.saveOrReport();
}

/** Whether `exit` listeners are running, so that ours may already be past. */
export const isExiting = (): boolean => (process as { _exiting?: boolean })._exiting === true;

export function saveAtExit(saver: Saver): void {
  if (pending.size === 0) process.on("exit", saveAll);
  pending.add(saver);
}

export function cancelSaveAtExit(saver: Saver): void {
  if (pending.delete(saver) && pending.size === 0) process.off("exit", saveAll);
}

/** For a save that has no caller to throw to. */
export function reportFailedSave(path: string, error: unknown): void {
  const line = `portafs: could not save ${path}: ${error instanceof Error ? error.message : String(error)}`;
  console.error(line.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`));
  process.exitCode ||= 1;
}
