import { checkLength } from "../../interface/arguments.ts";
import { systemError } from "../../interface/errors/system.ts";
import type { Operation } from "../../interface/operations.ts";
import { methodsOf } from "../../interface/task.ts";
import type { StatOptions } from "../../interface/types.ts";
import { withUnknownDescriptor } from "../bad-arguments.ts";
import type { Copies } from "./Copies.ts";
import type { Handle, Handles } from "./Handles.ts";
import type { View } from "./View.ts";
import type { Watchers } from "./Watchers.ts";

type ReadArguments = [buffer: NodeJS.ArrayBufferView, offset?: number, length?: number, position?: number | null];

const CURRENT_POSITION = new Set<unknown>([undefined, null, -1, -1n]);

/** The operations of an overlay that take a descriptor. */
export class DescriptorCalls {
  private readonly view: View;
  private readonly copies: Copies;
  private readonly handles: Handles;
  private readonly watchers: Watchers;

  constructor(view: View, copies: Copies, handles: Handles, watchers: Watchers) {
    this.view = view;
    this.copies = copies;
    this.handles = handles;
    this.watchers = watchers;
  }

  run(operation: Operation, args: unknown[]): unknown {
    const { name, syscall, writes } = operation;
    const [fd, ...rest] = args;
    const handle = this.handles.get(fd);
    if (handle === undefined) return withUnknownDescriptor(operation, args);
    if (name === "read") return read(handle, ...(rest as ReadArguments));
    if (name === "fstat") {
      return this.copies.present(
        handle.layer.fstatSync(handle.fd, rest[0] as StatOptions),
        handle.layer,
        handle.origin,
      );
    }
    if (name === "close") this.handles.remove(fd as number);

    if (handle.layer === this.view.lower) {
      if (name === "fsync") return undefined;
      // To a write, a descriptor that is open for reading is as good as none.
      if (name === "write") return withUnknownDescriptor(operation, args);
      if (name === "ftruncate") {
        checkLength(rest[0]);
        throw systemError("EINVAL", syscall);
      }
      if (writes) this.copies.copyUp(this.view.find(handle.path!, "unfollowed"));
    }
    const result = methodsOf(handle.layer)[operation.syncName]!(handle.fd, ...rest);
    if (writes && handle.path && result !== 0) this.watchers.report("change", handle.path);
    return result;
  }
}

function read(handle: Handle, ...[buffer, offset, length, position]: ReadArguments): number {
  const advances = handle.position !== undefined && CURRENT_POSITION.has(position);
  const count = handle.layer.readSync(handle.fd, buffer, offset, length, advances ? handle.position : position);
  if (advances) handle.position! += count;
  return count;
}
