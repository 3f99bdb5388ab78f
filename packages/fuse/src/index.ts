export { ExpandedFS, type ExpandedFSOptions } from "./exec/ExpandedFS.ts";
export { type ExecMount, type ExecOptions, exec } from "./exec/exec.ts";
export type { ProgramOptions, ProgramResult } from "./exec/program.ts";
export { type KernelMount, type KernelMountOptions, mountInKernel } from "./mount/mount-in-kernel.ts";
export { type SandboxOptions, type SandboxResult, sandbox } from "./sandbox/sandbox.ts";
