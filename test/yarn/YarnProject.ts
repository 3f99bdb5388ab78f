import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { REAL_PACKAGES } from "../support/real-packages.ts";
import { installedMembers, tarball } from "./tarballs.ts";

/** Whose file system packages Yarn runs on. */
export type Engine = "stock" | "portafs";

/** A project's files, by relative path. An object is written as JSON. */
export type Files = Record<string, string | Buffer | object>;

const YARN = fileURLToPath(new URL("./yarn.cjs", import.meta.url));

const SETTINGS = {
  enableNetwork: false,
  enableTelemetry: false,
  enableHardenedMode: false,
  enableGlobalCache: false,
  enableMirror: false,
  enableImmutableInstalls: false,
  enableColors: false,
  checksumBehavior: "throw",
  // Yarn's workers run a bundle with a copy of its own packages in it.
  taskPoolMode: "async",
};

/** The folders of each engine's two packages. */
const FOLDERS: Record<Engine, string[]> = {
  stock: ["/@yarnpkg/fslib/", "/@yarnpkg/libzip/"],
  portafs: ["/packages/fslib/dist/", "/packages/zipfs/dist/"],
};

/** A project that depends on the five real packages, as `file:` tarballs. */
export function realPackagesProject(): Files {
  const locators = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, `file:./${name}.tgz`]));
  return {
    // rxjs needs tslib.
    "package.json": { name: "real", dependencies: locators(REAL_PACKAGES), resolutions: locators(["tslib"]) },
    ...Object.fromEntries([...REAL_PACKAGES, "tslib"].map((name) => [`${name}.tgz`, tarball(installedMembers(name))])),
  };
}

/** A project in `<home>/project`, in which Yarn runs offline and keeps everything under `home`. */
export class YarnProject {
  readonly root: string;
  private readonly home: string;
  private readonly engine: Engine;

  constructor(home: string, engine: Engine, files: Files, settings: object = {}) {
    this.home = home;
    this.engine = engine;
    this.root = join(home, "project");
    mkdirSync(join(home, "tmp"), { recursive: true });
    this.write({ "yarn.lock": "", ".yarnrc.yml": { ...SETTINGS, ...settings }, ...files });
  }

  path(relative: string): string {
    return resolve(this.root, relative);
  }

  read(relative: string): string {
    return readFileSync(this.path(relative), "utf8");
  }

  write(files: Files): void {
    for (const [relative, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(relative)), { recursive: true });
      const isData = typeof content === "string" || Buffer.isBuffer(content);
      writeFileSync(this.path(relative), isData ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
  }

  /** Runs Yarn and gives its output. Fails if Yarn does, or unless it loaded this engine's packages and not the other's. */
  async yarn(...args: string[]): Promise<string> {
    const list = join(this.home, "modules.txt");
    rmSync(list, { force: true });
    const env = {
      PATH: process.env.PATH,
      HOME: this.home,
      TMPDIR: join(this.home, "tmp"),
      RUN_YARN_ON: this.engine,
      LIST_MODULES_IN: list,
    };
    const { stdout } = await promisify(execFile)(process.execPath, [YARN, ...args], { cwd: this.root, env }).catch(
      (error) => {
        throw new Error(`yarn ${args.join(" ")} failed on ${this.engine}:\n${error.stdout}${error.stderr}`);
      },
    );

    const modules = readFileSync(list, "utf8");
    const loaded = Object.values(FOLDERS)
      .flat()
      .filter((folder) => modules.includes(folder));
    if (loaded.join() !== FOLDERS[this.engine].join()) throw new Error(`Yarn on ${this.engine} loaded ${loaded}`);
    return stdout;
  }
}
