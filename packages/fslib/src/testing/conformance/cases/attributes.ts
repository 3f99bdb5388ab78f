import assert from "node:assert/strict";
import type { PortablePath } from "@portafs/ppath";
import { S_IFDIR, S_IFMT, S_IFREG } from "../../../interface/constants.ts";
import { R_OK, W_OK, X_OK } from "../../../interface/flags.ts";
import { type Cases, fails, needing } from "../context.ts";

/** In seconds, and even, since some formats keep no finer time. */
const LONG_AGO = 1_000_000_000;

export const attributeCases: Cases = {
  async "describes files and directories, and tells them apart"({ fs, at, make, open }) {
    await make({ file: "12345", other: "", directory: null });
    const [file, directory] = [await fs.statPromise(at("file")), await fs.lstatPromise(at("directory"))];
    assert.deepEqual([file.mode & S_IFMT, file.isFile(), file.isDirectory(), file.size], [S_IFREG, true, false, 5]);
    assert.deepEqual(
      [directory.mode & S_IFMT, directory.isDirectory(), directory.isSymbolicLink()],
      [S_IFDIR, true, false],
    );
    assert.ok(Math.abs(file.mtime.getTime() - file.mtimeMs) <= 1);
    assert.notEqual(file.ino, (await fs.statPromise(at("other"))).ino);
    assert.equal(file.ino, (await fs.fstatPromise(await open("file", "r"))).ino);
  },
  async "gives bigint stats"({ fs, at, make, open }) {
    await make({ file: "12345" });
    for (const stats of [
      await fs.statPromise(at("file"), { bigint: true }),
      await fs.lstatPromise(at("file"), { bigint: true }),
      await fs.fstatPromise(await open("file", "r"), { bigint: true }),
    ]) {
      assert.deepEqual([stats.size, stats.isFile(), stats.mtimeNs / 1_000_000n], [5n, true, stats.mtimeMs]);
    }
  },
  async "gives undefined for a missing path when told not to throw"({ fs, at }) {
    assert.equal(await fs.statPromise(at("missing"), { throwIfNoEntry: false }), undefined);
    assert.equal(await fs.lstatPromise(at("missing/too"), { throwIfNoEntry: false }), undefined);
    assert.deepEqual([await fs.existsPromise(at("missing")), await fs.existsPromise(at(""))], [false, true]);
  },
  ...needing(["statfs"], {
    async "describes the file system"({ fs, at }) {
      const { bsize, blocks, bfree } = await fs.statfsPromise(at(""));
      assert.ok(bsize > 0 && blocks >= bfree);
      await fails(fs.statfsPromise(at("missing")), "ENOENT");
    },
  }),
  ...needing(["modes"], {
    async "gives a mode to what is new, and keeps that of what is not"({ fs, at, open }) {
      await fs.writeFilePromise(at("written"), "", { mode: 0o700 });
      await fs.writeFilePromise(at("written"), "again", { mode: 0o600 });
      await open("opened", "w", 0o400);
      await fs.mkdirPromise(at("directory"), { mode: 0o700 });
      await fs.copyFilePromise(at("written"), at("copy"));
      const modes = { written: 0o700, opened: 0o400, directory: 0o700, copy: 0o700 };
      for (const [name, mode] of Object.entries(modes))
        assert.equal((await fs.statPromise(at(name))).mode & 0o777, mode);
    },
    async "changes modes, and access sees them"({ fs, at, make, open }) {
      await make({ file: "" });
      const mode = async () => (await fs.statPromise(at("file"))).mode;
      await fs.chmodPromise(at("file"), 0o666);
      assert.equal(await mode(), S_IFREG | 0o666);
      await fails(fs.accessPromise(at("file"), X_OK), "EACCES");
      await fs.fchmodPromise(await open("file", "r"), 0o751);
      assert.equal(await mode(), S_IFREG | 0o751);
      await fs.accessPromise(at("file"), R_OK | W_OK | X_OK);
      await fs.lchmodPromise(at("file"), 0o600);
      assert.equal(await mode(), S_IFREG | 0o600);
      await fails(fs.chmodPromise(at("missing"), 0o600), "ENOENT");
    },
  }),
  ...needing(["owners"], {
    async "changes owners, or refuses one who may not"({ fs, at, make, open }) {
      await make({ file: "" });
      const owner = () => fs.statPromise(at("file")).then(({ uid, gid }) => [uid, gid] as const);
      const [uid, gid] = await owner();
      await fs.lchownPromise(at("file"), uid, -1);
      await fs.fchownPromise(await open("file", "r"), -1, gid);
      assert.deepEqual(await owner(), [uid, gid]);
      const refusal = await fs.chownPromise(at("file"), uid + 1, -1).catch((error) => error.code);
      assert.deepEqual([refusal, await owner()], refusal ? ["EPERM", [uid, gid]] : [undefined, [uid + 1, gid]]);
      await fails(fs.chownPromise(at("missing"), -1, -1), "ENOENT");
    },
  }),
  ...needing(["times"], {
    async "sets times from seconds, dates and strings"({ fs, at, make, open }) {
      await make({ file: "" });
      const times = () => fs.statPromise(at("file")).then(({ atimeMs, mtimeMs }) => [atimeMs / 1000, mtimeMs / 1000]);
      await fs.utimesPromise(at("file"), LONG_AGO, new Date((LONG_AGO + 2) * 1000));
      assert.deepEqual(await times(), [LONG_AGO, LONG_AGO + 2]);
      await fs.futimesPromise(await open("file", "r"), String(LONG_AGO + 4), LONG_AGO + 6);
      assert.deepEqual(await times(), [LONG_AGO + 4, LONG_AGO + 6]);
    },
    async "moves a file's time on when it is written, and only then"({ fs, at, make, text }) {
      await make({ file: "" });
      await fs.utimesPromise(at("file"), LONG_AGO, LONG_AGO);
      await fs.renamePromise(at("file"), at("moved"));
      await text("moved");
      assert.equal((await fs.statPromise(at("moved"))).mtimeMs, LONG_AGO * 1000);
      await fs.appendFilePromise(at("moved"), "x");
      assert.ok((await fs.statPromise(at("moved"))).mtimeMs > LONG_AGO * 1000);
    },
  }),
  ...needing(["times", "symlinks"], {
    async "sets a symlink's own time apart from its target's"({ fs, at, make }) {
      await make({ file: "" });
      await fs.symlinkPromise("file" as PortablePath, at("link"));
      await fs.lutimesPromise(at("link"), LONG_AGO, LONG_AGO);
      await fs.utimesPromise(at("link"), LONG_AGO + 2, LONG_AGO + 2);
      const [link, file] = [await fs.lstatPromise(at("link")), await fs.statPromise(at("file"))];
      assert.deepEqual([link.mtimeMs / 1000, file.mtimeMs / 1000], [LONG_AGO, LONG_AGO + 2]);
    },
  }),
};
