/** The type under which our mounts appear in the mount table. */
export const MOUNT_TYPE = "fuse.portafs";

/** The settings of a mount that the kernel keeps. */
export interface MountFlags {
  readOnly?: boolean | undefined;
  allowOther?: boolean | undefined;
}

/** The options that `mount` and `fusermount3` share. The kernel checks permissions, as it does for a disk. */
export function mountOptions({ readOnly, allowOther }: MountFlags): string {
  return `${readOnly ? "ro" : "rw"},nosuid,nodev,noatime,default_permissions${allowOther ? ",allow_other" : ""}`;
}

/**
 * The arguments of `mount`, which finds `/dev/fuse` at descriptor 3. `-i` keeps it from calling a helper, and `-n`
 * from recording the mount in a file.
 */
export function mountArguments(directory: string, flags: MountFlags, uid: number, gid: number): string[] {
  const options = `fd=3,rootmode=40000,user_id=${uid},group_id=${gid},${mountOptions(flags)}`;
  return ["-i", "-n", "-t", MOUNT_TYPE, "-o", options, "portafs", directory];
}
