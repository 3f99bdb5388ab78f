import nodeFs from "node:fs";
import { constants as osConstants } from "node:os";
import { describe, expect, test, vi } from "vitest";
import { scratchDirectory } from "../../../test/support/environment.ts";
import { BasePortableFakeFS, CustomDir, errors, MemoryFS, opendir, ProxiedFS, ppath, statUtils } from "../src/index.ts";

describe("errors", () => {
  const plain = Object.keys(errors).filter((code) => !["ENOSYS", "EOPNOTSUPP", "ERR_DIR_CLOSED"].includes(code));

  test.runIf(process.platform === "linux").each(plain)("%s has the system's number, and a call's fields", (code) => {
    const error = errors[code]({ syscall: "rename", path: "/a", dest: "/b" });
    expect({ ...error }).toEqual({ code, errno: -osConstants.errno[code], syscall: "rename", path: "/a", dest: "/b" });
    expect(error.message).toMatch(new RegExp(`^${code}: [\\w /-]+, rename '/a' -> '/b'$`));
  });

  test("one is worded as the disk's", async () => {
    const path = `${scratchDirectory()}/missing`;
    const [real, made] = [
      await nodeFs.promises.open(path).catch((error) => error),
      errors.ENOENT({ syscall: "open", path }),
    ];
    expect([made.message, { ...made }]).toEqual([real.message, { ...real }]);
  });

  test("free text ends the message", () => {
    expect(errors.EROFS("save").message).toBe("EROFS: read-only file system, save");
    expect(errors.EBUSY("archive closed").message).toBe("EBUSY: archive closed");
    expect(errors.ENOSYS("no links here", "link")).toMatchObject({
      code: "ENOSYS",
      message: "ENOSYS: no links here, link",
    });
    expect(errors.EOPNOTSUPP("chown").code).toBe("EOPNOTSUPP");
  });
});

describe("statUtils", () => {
  test("stats pass for Node's, with every field that the disk gives", () => {
    const [real, stats] = [nodeFs.statSync("."), statUtils.makeDefaultStats()];
    expect(stats).toBeInstanceOf(nodeFs.Stats);
    for (const field of Object.keys(real)) expect(typeof stats[field], field).toBe(typeof real[field]);
    expect([stats.isFile(), stats.isDirectory(), stats.mode]).toEqual([true, false, statUtils.DEFAULT_MODE]);
  });

  test("converts the disk's stats to the disk's bigint stats", () => {
    const path = `${scratchDirectory()}/file`;
    nodeFs.writeFileSync(path, "abc");
    nodeFs.utimesSync(path, 1e9 + 0.25, 1e9 + 0.0625);
    const { size, mode, ino, atimeNs, mtimeNs, mtimeMs, atime } = nodeFs.statSync(path, { bigint: true });
    const converted = statUtils.convertToBigIntStats(nodeFs.statSync(path));
    expect(converted).toMatchObject({ size, mode, ino, atimeNs, mtimeNs, mtimeMs, atime });
    expect(converted.isFile()).toBe(true);
  });

  test("clears and compares", () => {
    const fs = MemoryFS.fromJSON({ "/file": "abc" });
    const before = fs.statSync("/file");
    expect(statUtils.areStatsEqual(before, fs.statSync("/file"))).toBe(true);
    fs.utimesSync("/file", before.atime, 5);
    expect(statUtils.areStatsEqual(before, fs.statSync("/file"))).toBe(false);
    expect(statUtils.areStatsEqual(statUtils.clearStats(before), statUtils.makeEmptyStats())).toBe(true);
    expect([before.atime.getTime(), before.mtime.getTime(), before.isFile()]).toEqual([0, 0, false]);
    expect(statUtils.clearStats(fs.statSync("/file", { bigint: true })).mtimeNs).toBe(0n);
  });
});

describe("CustomDir", () => {
  test("closes once, also when a loop is left early", async () => {
    const onClose = vi.fn();
    const directory = new CustomDir("/d", () => new statUtils.DirEntry("name"), { onClose });
    for await (const _ of directory) break;
    directory[Symbol.dispose]();
    expect(onClose).toHaveBeenCalledOnce();
    expect(() => directory.read(() => {})).toThrow(expect.objectContaining({ code: "ERR_DIR_CLOSED" }));
  });

  test("opendir looks at each name in its turn, and gives a failure to the callback", async () => {
    const fs = MemoryFS.fromJSON({ "/d/a": null, "/d/b": "" });
    const directory = opendir(fs, "/d", ["a", "b"]);
    expect((await directory.read()).isDirectory()).toBe(true);
    fs.unlinkSync("/d/b");
    expect(await new Promise((resolve) => directory.read(resolve))).toMatchObject({ code: "ENOENT" });
    expect(directory.readSync()).toBeNull();
    expect(await new Promise((resolve) => directory.close(resolve))).toBeNull();
  });
});

describe("subclassing", () => {
  test("a layer overrides one method and calls super", async () => {
    class ShoutingFS extends ProxiedFS {
      async readFilePromise(path, options) {
        return (await super.readFilePromise(path, options)).toUpperCase();
      }
    }
    const fs = new ShoutingFS(MemoryFS.fromJSON({ "/file": "quiet" }));
    expect([await fs.readFilePromise("/file", "utf8"), fs.readFileSync("/file", "utf8")]).toEqual(["QUIET", "quiet"]);
  });

  test("a mapping that refuses a path makes a Promise form reject, and exists false", async () => {
    class GuardedFS extends ProxiedFS {
      baseFs = MemoryFS.fromJSON({ "/secret": "" });

      mapToBase(path) {
        throw errors.EACCES({ syscall: "open", path });
      }
    }
    const fs = new GuardedFS(ppath);
    await expect(fs.readFilePromise("/secret")).rejects.toMatchObject({ code: "EACCES", path: "/secret" });
    expect([fs.existsSync("/secret"), await fs.existsPromise("/secret")]).toEqual([false, false]);
  });

  test("a primitive that is left out fails with ENOSYS", async () => {
    const fs = new (class extends BasePortableFakeFS {})();
    await expect(fs.writeFilePromise("/file", "")).rejects.toMatchObject({
      code: "ENOSYS",
      syscall: "open",
      path: "/file",
    });
  });
});
