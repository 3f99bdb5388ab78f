// A mount namespace that only our children see. This process stays outside it, so it may use the covered directories
// freely. Each mount has a relay inside: the first one makes the namespace, and the others enter it with `nsenter`.
import type { Duplex } from "node:stream";
import type { FakeFS, PortablePath } from "@portafs/fslib";
import { RelayChannel } from "../channel/RelayChannel.ts";
import { isRoot } from "../mount/mount-table.ts";
import { relayCommand } from "../mount/relay.ts";
import { mountError, requireProgram } from "../mount/requirements.ts";
import type { ServeOptions } from "../server/options.ts";
import type { Server } from "../server/Server.ts";
import { serve } from "../server/serve.ts";

const ROOT = { uid: 0, gid: 0 };

export class Namespace {
  private readonly servers: Server[] = [];
  /** The first relay. There is no namespace until there is one. */
  private pid: number | undefined;
  /** Whether the mounts lie in a user namespace, in which this user is root. */
  private hasUserNamespace = !isRoot();

  /** Shows `fs` at a directory. With `asOwn`, or in a user namespace, all its files seem to be this user's. */
  async mount(directory: string, fs: FakeFS<PortablePath>, options: ServeOptions, asOwn: boolean): Promise<void> {
    try {
      await this.startRelay(directory, fs, options, asOwn);
    } catch (error) {
      // Root in a container often may not mount, but may make a user namespace in which it can.
      if (this.hasUserNamespace || this.pid !== undefined || (error as NodeJS.ErrnoException).syscall !== "mount")
        throw error;
      this.hasUserNamespace = true;
      await this.startRelay(directory, fs, options, asOwn);
    }
  }

  /** What to put before a command, so that it runs in the namespace with the right to mount. */
  get entry(): string[] {
    if (this.pid === undefined) return [];
    const user = this.hasUserNamespace ? ["--user", "--preserve-credentials"] : [];
    return [requireProgram("nsenter", "util-linux"), `--target=${this.pid}`, ...user, "--mount", "--"];
  }

  /** What to put before a command, so that it runs in the namespace as this user, in `cwd`. */
  entryAsUser(cwd: string): string[] {
    const isMapped = this.pid !== undefined && this.hasUserNamespace;
    const user = isMapped ? [`--map-user=${process.geteuid!()}`, `--map-group=${process.getegid!()}`] : [];
    return [...this.entry, requireProgram("unshare", "util-linux"), ...user, `--wd=${cwd}`, "--"];
  }

  /** Ends every mount. Rejects if something that was written may not have reached its file system. */
  async close(): Promise<void> {
    const outcomes = await Promise.allSettled(this.servers.splice(0).map((server) => server.close()));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  private async startRelay(directory: string, fs: FakeFS<PortablePath>, given: ServeOptions, asOwn: boolean) {
    const { hasUserNamespace } = this;
    // A program that root starts may become another user, which must still be let in.
    const options = { ...given, allowOther: !hasUserNamespace, owner: asOwn || hasUserNamespace ? ROOT : undefined };
    const making = [
      requireProgram("unshare", "util-linux"),
      ...(hasUserNamespace ? ["--map-root-user"] : []),
      "--mount",
      "--",
    ];
    const readOnly = options.readOnly || options.immutable;
    const relay = relayCommand(directory, { socket: 3, readOnly, allowOther: options.allowOther });
    const [program, ...args] = [...(this.pid === undefined ? making : this.entry), ...relay];
    const child = process.getBuiltinModule("node:child_process").spawn(program!, args, {
      cwd: "/",
      detached: true,
      stdio: ["ignore", "ignore", "pipe", "pipe"],
    });
    const complaint = new Promise<string>((resolve) => {
      let text = "";
      child.stderr!.on("data", (chunk) => (text += chunk));
      child.on("error", ({ message }) => resolve(message)).on("close", () => resolve(text.trim().split("\n")[0]!));
    });
    try {
      this.servers.push(await serve(fs, new RelayChannel(child.stdio[3] as Duplex), options));
    } catch (error) {
      // An error with a code is about the file system or the options, and not about the relay.
      if ((error as NodeJS.ErrnoException).code !== undefined) throw error;
      const hint = /^unshare/.test(await complaint) ? ". This system must allow user namespaces" : "";
      throw mountError("EPERM", `cannot mount at '${directory}': ${await complaint}${hint}`, error);
    }
    this.pid ??= child.pid;
  }
}
