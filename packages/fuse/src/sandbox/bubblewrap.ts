// How bubblewrap confines a program.
import type { Session } from "../exec/program.ts";

interface Confinement {
  /** The one directory that can be written to, which is the overlay's mount. */
  directory: string;
  /** The other mounts, which must stay in sight even if they lie in `/tmp`. */
  readOnly: string[];
  network: boolean;
}

/** What name resolution and NixOS's programs need of `/run`. The rest is hidden, since daemons listen there. */
const KEPT_IN_RUN = [
  "/run/systemd/resolve",
  "/run/resolvconf",
  "/run/NetworkManager/resolv.conf",
  "/run/current-system",
];

export function bubblewrapArguments({ directory, readOnly, network }: Confinement): string[] {
  const binds = [...readOnly.map((path) => ["--ro-bind", path, path]), ["--bind", directory, directory]];
  return [
    ["--unshare-all", "--unshare-user", ...(network ? ["--share-net"] : [])],
    ["--uid", String(process.geteuid!()), "--gid", String(process.getegid!())],
    // With capabilities root could remount the disk, and in our session a program could type into the terminal.
    ["--cap-drop", "ALL", "--new-session", "--die-with-parent", "--info-fd", "3"],
    ["--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc", "--ro-bind", "/proc/sys", "/proc/sys"],
    ["--tmpfs", "/tmp", "--setenv", "TMPDIR", "/tmp", "--tmpfs", "/run"],
    ...KEPT_IN_RUN.filter((path) => network || !path.includes("resolv")).map((path) => ["--ro-bind-try", path, path]),
    ...binds.sort((a, b) => a[1]!.length - b[1]!.length),
    ["--chdir", directory, "--"],
  ].flat();
}

/** Bubblewrap passes no signal on, but it tells the id of the process that leads the program's group. */
export const bubblewrapSession: Session = {
  signaller(bubblewrap) {
    let info = "";
    bubblewrap.stdio[3]!.on("data", (chunk) => (info += chunk)).on("error", () => {});
    return (signal) => {
      try {
        process.kill(-Number(/"child-pid": *(\d+),/.exec(info)![1]), signal);
      } catch {
        // The program has not started yet, or has just ended.
        bubblewrap.kill(signal);
      }
    };
  },
};
