import type { PortablePath } from "@portafs/ppath";
import { detachTemporary, makeTemporary, removeTemporaries } from "../base/helpers/temporary.ts";
import { callback, runPromise, runSync } from "../interface/task.ts";
import { NodeFS } from "./NodeFS.ts";

/** The disk, with temporary directories. */
export type XFS = NodeFS & {
  /** Keeps a temporary directory from being removed. */
  detachTemp(path: PortablePath): void;

  /** Makes a directory that is removed when `use` ends or, without `use`, when the process exits. */
  mktempSync(): PortablePath;
  mktempSync<T>(use: (path: PortablePath) => T): T;
  mktempPromise(): Promise<PortablePath>;
  mktempPromise<T>(use: (path: PortablePath) => Promise<T>): Promise<T>;

  /** Removes every temporary directory that it can. */
  rmtempSync(): void;
  rmtempPromise(): Promise<void>;
};

type Use = (path: PortablePath) => unknown;

const temporary = (use?: Use) => makeTemporary(xfs, use && ((path) => callback(() => use(path))));

/** The disk, with temporary directories. */
export const xfs = Object.assign(new NodeFS(), {
  detachTemp: (path: PortablePath): void => detachTemporary(path),
  mktempSync: (use?: Use): unknown => runSync(temporary(use)),
  mktempPromise: (use?: Use): Promise<unknown> => runPromise(temporary(use)),
  rmtempSync: (): void => runSync(removeTemporaries(xfs)),
  rmtempPromise: (): Promise<void> => runPromise(removeTemporaries(xfs)),
}) as XFS;
