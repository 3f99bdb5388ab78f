// Saves what was written to automounts when the process ends normally.
import { checkExitFlag, runsExitListeners } from "../../node/internals/exiting.ts";

interface Saver {
  saveBeforeExit(): Promise<void>;
  saveOnExit(): void;
}

const pending = new Set<Saver>();
let awaitsBeforeExit = false;
/** Node's own globals, from the first write on. Jest gives a test a copy of `process`, which never emits `exit`. */
let host: typeof globalThis | undefined;

function beforeExit(): void {
  awaitsBeforeExit = false;
  for (const saver of pending) void saver.saveBeforeExit();
}

function onExit(): void {
  for (const saver of pending) saver.saveOnExit();
}

/** Whether `exit` listeners are running, so that ours may already have run. */
export const isExiting = (): boolean => host !== undefined && runsExitListeners(host.process);

/** Asks for a save at exit. Only a new write asks for `beforeExit` again, or a failing save would repeat for ever. */
export function saveAtExit(saver: Saver): void {
  host ??= process.getBuiltinModule("node:vm").runInThisContext("globalThis") as typeof globalThis;
  checkExitFlag(host.process);
  if (pending.size === 0) host.process.on("exit", onExit);
  if (!awaitsBeforeExit) host.process.once("beforeExit", beforeExit);
  awaitsBeforeExit = true;
  pending.add(saver);
}

/** Withdraws a saver that has nothing left to save. The last one takes the listeners with it. */
export function cancelSaveAtExit(saver: Saver): void {
  if (!pending.delete(saver) || pending.size > 0) return;
  host?.process.off("exit", onExit).off("beforeExit", beforeExit);
  awaitsBeforeExit = false;
}

/** Prints the error of a save that has no caller to throw to, and sets the exit code. */
export function reportFailedSave(path: string, error: unknown): void {
  const { console, process } = host ?? globalThis;
  const line = `portafs: could not save ${path}: ${error instanceof Error ? error.message : String(error)}`;
  console.error(line.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`));
  process.exitCode ||= 1;
}
