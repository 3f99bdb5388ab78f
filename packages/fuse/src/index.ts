export { type KernelMount, type KernelMountOptions, mountInKernel } from "./mount/mount-in-kernel.ts";
