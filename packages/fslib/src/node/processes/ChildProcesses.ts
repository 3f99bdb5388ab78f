import { npath } from "@portafs/ppath";
import { disk } from "../../base/real-fs.ts";
import { systemError } from "../../interface/errors/system.ts";
import { type NativeFS, tryStat } from "../facade/native-fs.ts";
import { otherRuntime, warnMissing, withholdsBindings } from "../internals/private-parts.ts";
import { hookSpawn, type SpawnRequest } from "../internals/spawn.ts";
import { ARCHIVES_VARIABLE } from "../mounting/EnteredArchives.ts";
import type { MountRouter } from "../mounting/MountRouter.ts";
import type { Patches } from "../patching/Patches.ts";
import { warnOfChildren } from "./foreign.ts";
import { mirror } from "./mirror.ts";
import { preloadOptions, withPreloads } from "./node-options.ts";
import { isNode, Programs } from "./Programs.ts";
import { isShell, rewriteCommandLine } from "./shell.ts";

const isWindows = process.platform === "win32";

/** Lets child processes be mounted programs and start in mounted directories, and passes mounts on to those of Node. */
export class ChildProcesses {
  private readonly fs: NativeFS;
  private readonly router: MountRouter;
  private readonly programs: Programs;
  private missingBinding: string | undefined;

  constructor(fs: NativeFS, router: MountRouter) {
    this.fs = fs;
    this.router = router;
    this.programs = new Programs(fs, router);
  }

  install(patches: Patches): void {
    if (otherRuntime()) {
      warnOfChildren(this.router, patches);
      return;
    }
    patches.wrap(
      process,
      "execve",
      (original) =>
        (...args) =>
          original.apply(process, this.execveArguments(args)),
    );
    this.missingBinding = hookSpawn((request) => (disk.depth > 0 ? request : this.prepare(request)), patches);
    if (!this.missingBinding || withholdsBindings()) return;
    const loss =
      "A child process cannot be a mounted program, start in a mount, or get mounts with an `env` of its own";
    warnMissing(this.missingBinding, loss);
  }

  /** Without the bindings, only the children that inherit this process's environment can be given the mounts. */
  passOnByEnvironment(preload: string, patches: Patches): void {
    if (!this.missingBinding) return;
    const before = process.env.NODE_OPTIONS;
    process.env.NODE_OPTIONS = withPreloads(before, [preload], "");
    patches.onRestore(() => {
      if (before === undefined) delete process.env.NODE_OPTIONS;
      else process.env.NODE_OPTIONS = before;
    });
  }

  /** `process.execve` replaces this process, and is prepared like a child. Bad arguments are left for Node to refuse. */
  private execveArguments(given: unknown[]): unknown[] {
    const [file, args = [], env = process.env] = given;
    const isText = (value: unknown) => typeof value === "string";
    if (typeof file !== "string" || !Array.isArray(args) || !args.every(isText)) return given;
    if (typeof env !== "object" || env === null || !Object.values(env).every(isText)) return given;
    const envPairs = Object.entries(env).map(([name, value]) => `${name}=${value}`);
    const changed = this.prepare({ file: npath.resolve(file), args, cwd: undefined, envPairs });
    if (changed.cwd !== undefined) process.chdir(changed.cwd);
    return [changed.file, changed.args, Object.fromEntries(changed.envPairs.map((pair) => pair.split(/=(.*)/s, 2)))];
  }

  private prepare(request: SpawnRequest): SpawnRequest {
    const env = [...request.envPairs];
    // Paths are joined as text, so that `..` after a symlink means what it does to the kernel.
    const locate = (path: string) => (npath.isAbsolute(path) ? path : `${request.cwd ?? "."}${npath.sep}${path}`);
    const pathEntries = variable(env, "PATH")?.split(npath.delimiter) ?? [];
    const searchPath = pathEntries.map(locate);
    const cwd = this.realDirectory(request.cwd ?? ".") ?? request.cwd;

    let { file, args } = request;
    const program = this.mountedProgram(file, searchPath, locate);
    if (program !== undefined) {
      const command = this.programs.commandFor(program, searchPath);
      file = command[0]!;
      if (command.length > 1) args = [...command, ...args.slice(1)];
    }
    if (isShell(file)) args = this.shellArguments(args, locate, searchPath);
    // Node searches mounted directories by itself, if it has the mounts.
    const { preloads } = this.router;
    if (!isWindows && !(isNode(file) && preloads.length > 0)) this.addLaunchers(env, pathEntries, searchPath);
    if (preloads.length > 0) {
      const command = [isNode(file) ? "node" : file, ...args.slice(1)].join(" ");
      setVariable(env, "NODE_OPTIONS", withPreloads(variable(env, "NODE_OPTIONS"), preloads, command));
      const { list } = this.router.archives;
      if (list.length > 0) setVariable(env, ARCHIVES_VARIABLE, JSON.stringify(list));
    }
    return { file, args, cwd, envPairs: env };
  }

  /**
   * The directory to give the kernel in place of one whose path leads through a mount. It is never the one around the
   * archive: a command such as `rm *` would act on files that its author did not mean.
   */
  private realDirectory(path: string): string | undefined {
    if (!this.router.isMounted(path + npath.sep)) return undefined;
    const real = this.fs.realpathSync(path + npath.sep);
    if (!this.fs.statSync(real + npath.sep).isDirectory()) throw systemError("ENOTDIR", "chdir", path);
    const mount = this.router.mountOf(real + npath.sep);
    if (!mount) return real;
    return mount.preload === undefined ? undefined : mirror(real, null);
  }

  private mountedProgram(file: string, searchPath: string[], locate: (path: string) => string): string | undefined {
    const isBare = npath.basename(file) === file;
    if (isBare && !searchPath.some((directory) => this.router.isMounted(directory + npath.sep))) return undefined;
    const path = isBare ? this.programs.find(file, searchPath) : locate(file);
    if (path === undefined) throw systemError("ENOENT", "spawn", file);
    return this.router.isMounted(path) ? path : undefined;
  }

  private isVirtualDirectory(path: string): boolean {
    const directory = path + npath.sep;
    if (!this.router.isMounted(directory) || !tryStat(this.fs, "statSync", directory)?.isDirectory()) return false;
    return this.router.mountOf(npath.resolve(path) + npath.sep) !== undefined;
  }

  /** Each mounted directory stays in `PATH`, and is followed by one that the kernel can search. */
  private addLaunchers(env: string[], entries: string[], searchPath: string[]): void {
    const extended = entries.flatMap((entry, index) => {
      const directory = searchPath[index]!;
      const launchers = this.isVirtualDirectory(directory) && this.programs.launchersFor(directory, searchPath);
      return launchers && launchers !== entries[index + 1] ? [entry, launchers] : [entry];
    });
    if (extended.length > entries.length) setVariable(env, "PATH", extended.join(npath.delimiter));
  }

  /** Replaces the mounted script of `sh script`, or the mounted paths in the line of `sh -c line`. */
  private shellArguments(args: string[], locate: (path: string) => string, searchPath: string[]): string[] {
    const { router, programs } = this;
    const script = (path: string) =>
      router.isMounted(path) && tryStat(this.fs, "statSync", path)?.isFile() && router.mountOf(npath.resolve(path))
        ? programs.copyOfScript(npath.resolve(path))
        : undefined;
    const index = args.findIndex((arg, position) => position > 0 && !arg.startsWith("-"));
    const operand = args[index];
    if (operand === undefined) return args;
    const replacement = args.slice(1, index).some((option) => /^-[a-z]*c/.test(option))
      ? rewriteCommandLine(operand, locate("."), {
          program: (path) =>
            router.isMounted(path) && programs.isExecutable(path) ? programs.commandFor(path, searchPath) : undefined,
          script,
          directory: (path) =>
            router.isMounted(`${path}/`) && tryStat(this.fs, "statSync", `${path}/`)?.isDirectory()
              ? this.realDirectory(path)
              : undefined,
          nodeOptions: preloadOptions(router.preloads),
        })
      : script(locate(operand));
    return args.map((arg, position) => (position === index ? (replacement ?? arg) : arg));
  }
}

/** Windows ignores the case of a variable's name. */
const indexOfVariable = (env: string[], name: string) =>
  env.findIndex((pair) => (isWindows ? pair.toUpperCase() : pair).startsWith(`${name}=`));

const variable = (env: string[], name: string) => env[indexOfVariable(env, name)]?.slice(name.length + 1);

function setVariable(env: string[], name: string, value: string): void {
  const index = indexOfVariable(env, name);
  env[index === -1 ? env.length : index] = `${name}=${value}`;
}
