// Puts the parts of an overlay together.
import type { PortablePath } from "@portafs/ppath";
import type { FakeFS } from "../../base/FakeFS.ts";
import { checkPath } from "../../interface/arguments.ts";
import { isSystemError, relabel } from "../../interface/errors/system.ts";
import type { Operation } from "../../interface/operations.ts";
import { methodsOf } from "../../interface/task.ts";
import { Copies } from "./Copies.ts";
import { listChanges, type OverlayChange } from "./changes.ts";
import { DescriptorCalls } from "./DescriptorCalls.ts";
import { Handles } from "./Handles.ts";
import { PathCalls } from "./PathCalls.ts";
import { View } from "./View.ts";
import { Watchers } from "./Watchers.ts";

export interface Overlay {
  run(operation: Operation, args: unknown[]): unknown;
  changes(): OverlayChange[];
}

export function createOverlay(lower: FakeFS<PortablePath>, upper: FakeFS<PortablePath>): Overlay {
  const view = new View(lower, upper);
  const handles = new Handles();
  const copies = new Copies(view, handles);
  const watchers = new Watchers(view);
  const onDescriptors = new DescriptorCalls(view, copies, handles, watchers);
  const onPaths = methodsOf(new PathCalls(view, copies, handles, watchers));

  return {
    changes: () => listChanges(view, copies),
    run(operation, args) {
      const { name, operands, syscall } = operation;
      if (operands[0] === "descriptor") return onDescriptors.run(operation, args);
      const paths = operands.map((_, index) => checkPath(args[index]));
      try {
        return onPaths[name]!(...paths, ...args.slice(paths.length));
      } catch (error) {
        throw isSystemError(error) ? relabel(error, paths[0]!, paths[1], syscall) : error;
      }
    },
  };
}
