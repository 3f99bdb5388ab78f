// The operations of an overlay that take a descriptor.
import { checkLength } from "../../interface/arguments.ts";
import { systemError } from "../../interface/errors/system.ts";
import type { Operation } from "../../interface/operations.ts";
import { Call, call, runPromise, type Task } from "../../interface/task.ts";
import type { Stats } from "../../interface/types.ts";
import { withUnknownDescriptor } from "../bad-arguments.ts";
import { ReadWriteLock } from "../PendingCalls.ts";
import type { OpenFile } from "./OpenFiles.ts";
import type { OverlayState } from "./OverlayState.ts";

const CURRENT_POSITION = new Set<unknown>([undefined, null, -1, -1n]);

/** Whether this is a read at the position that the overlay keeps for the file. */
const advances = ({ name }: Operation, file: OpenFile, args: unknown[]) =>
  name === "read" && file.position !== undefined && CURRENT_POSITION.has(args[4]);

/** Runs `onDescriptor` for a promise form. Only a call that may copy up waits for the calls on paths. */
export function onDescriptorPromise(state: OverlayState, operation: Operation, args: unknown[]): Promise<unknown> {
  const file = state.files.get(args[0]);
  const start = () => onDescriptor(state, operation, args);
  if (file?.layer === state.tree.lower && operation.writes) return state.tree.calls.run(true, start);
  if (file === undefined || !advances(operation, file, args)) return runPromise(start());
  file.readLock ??= new ReadWriteLock();
  return file.readLock.run(true, () => runPromise(start()));
}

/** Passes a call on to the layer where the file is open. */
export function* onDescriptor(state: OverlayState, operation: Operation, args: unknown[]): Task<unknown> {
  const { tree, files } = state;
  const { name, syscall, writes } = operation;
  const file = files.get(args[0]);
  if (file === undefined) return withUnknownDescriptor(operation, args);
  if (name === "close") {
    files.remove(args[0] as number);
    try {
      return yield* call(file.layer, "close", file.fd);
    } finally {
      if (file.lowerFd !== undefined) yield* call(tree.lower, "close", file.lowerFd);
    }
  }

  if (file.layer === tree.lower) {
    if (name === "fsync") return undefined;
    // A descriptor that is open only for reading gives a write the same errors as one that is not open.
    if (name === "write") return withUnknownDescriptor(operation, args);
    if (name === "ftruncate") {
      checkLength(args[1]);
      throw systemError("EINVAL", syscall);
    }
    if (writes) {
      yield* state.copyUp.ensure(yield* tree.find(file.path!, "unfollowed"));
      tree.calls.current?.commit();
      // The file was closed during the copy-up.
      if (file.layer === tree.lower || !files.has(args[0])) return withUnknownDescriptor(operation, args);
    }
  }

  const { layer, fd } = file;
  if (advances(operation, file, args)) {
    const count = (yield new Call(layer, name, [fd, args[1], args[2], args[3], file.position])) as number;
    file.position! += count;
    return count;
  }
  const result = yield new Call(layer, name, [fd, ...args.slice(1)]);
  if (writes && file.path && result !== 0) state.changed("change", file.path);
  return name === "fstat" ? state.inodes.mergeStats(result as Stats, layer, file.origin) : result;
}
