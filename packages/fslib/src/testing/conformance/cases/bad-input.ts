import assert from "node:assert/strict";
import type { PortablePath } from "@portafs/ppath";
import { type Case, type CaseContext, type Cases, fails, needing } from "../context.ts";

const wrong = (value: unknown) => value as never;

/** Makes a case that runs `calls` in a small tree, and checks that they left it as it was. */
function changingNothing(calls: Case): Case {
  return async (context) => {
    await context.make({ file: "kept", directory: null });
    await calls(context);
    assert.deepEqual([await context.names(), await context.text("file")], [["directory", "file"], "kept"]);
  };
}

async function refusesPath({ fs, at }: CaseContext, path: PortablePath, code: string): Promise<void> {
  await fails(fs.statPromise(path), code);
  await fails(fs.openPromise(path, "w"), code);
  await fails(fs.readFilePromise(path), code);
  await fails(fs.writeFilePromise(path, "x"), code);
  await fails(fs.mkdirPromise(path), code);
  await fails(fs.readdirPromise(path), code);
  await fails(fs.unlinkPromise(path), code);
  await fails(fs.rmPromise(path, { recursive: true }), code);
  await fails(fs.renamePromise(at("file"), path), code);
  await fails(fs.copyFilePromise(at("file"), path), code);
  assert.equal(await fs.existsPromise(path), false);
}

export const badInputCases: Cases = {
  "refuses a NUL in a path": changingNothing((context) =>
    refusesPath(context, context.at("file\0"), "ERR_INVALID_ARG_VALUE"),
  ),
  "refuses a path of the wrong type": changingNothing((context) =>
    refusesPath(context, wrong({}), "ERR_INVALID_ARG_TYPE"),
  ),
  "refuses the empty path": changingNothing((context) => refusesPath(context, wrong(""), "ENOENT")),
  "refuses a name of more than 255 bytes": changingNothing((context) =>
    refusesPath(context, context.at("é".repeat(128)), "ENAMETOOLONG"),
  ),
  "refuses a closed descriptor": changingNothing(async ({ fs, at }) => {
    const fd = await fs.openPromise(at("file"), "r+");
    await fs.closePromise(fd);
    await fails(fs.fstatPromise(fd), "EBADF");
    await fails(fs.readPromise(fd, Buffer.alloc(1), 0, 1, 0), "EBADF");
    await fails(fs.writePromise(fd, "x"), "EBADF");
    await fails(fs.ftruncatePromise(fd, 0), "EBADF");
    await fails(fs.fsyncPromise(fd), "EBADF");
    await fails(fs.closePromise(fd), "EBADF", { syscall: "close" });
  }),
  "refuses what is no descriptor": changingNothing(async ({ fs }) => {
    await fails(fs.fstatPromise(wrong("3")), "ERR_INVALID_ARG_TYPE");
    await fails(fs.closePromise(-1), "ERR_OUT_OF_RANGE");
  }),
  "refuses bad content, encodings, flags and modes before it opens a file": changingNothing(async ({ fs, at }) => {
    for (const path of [at("file"), at("new"), at("missing/new")]) {
      await fails(fs.writeFilePromise(path, wrong(5)), "ERR_INVALID_ARG_TYPE");
      await fails(fs.writeFilePromise(path, "x", wrong("utf9")), "ERR_INVALID_ARG_VALUE");
      await fails(fs.openPromise(path, "wz"), "ERR_INVALID_ARG_VALUE");
      await fails(fs.openPromise(path, "w", -1), "ERR_OUT_OF_RANGE");
    }
  }),
  "refuses a range outside the buffer": changingNothing(async ({ fs, open }) => {
    const fd = await open("file", "r+");
    await fails(fs.writePromise(fd, Buffer.alloc(2), 1, 2, 0), "ERR_OUT_OF_RANGE");
    await fails(fs.readPromise(fd, Buffer.alloc(2), 0, 3, 0), "ERR_OUT_OF_RANGE");
    await fails(fs.readPromise(fd, wrong("text"), 0, 1, 0), "ERR_INVALID_ARG_TYPE");
    await fails(fs.ftruncatePromise(fd, 1.5), "ERR_OUT_OF_RANGE");
  }),
  "refuses bad options": changingNothing(async ({ fs, at }) => {
    await fails(fs.rmPromise(at("directory"), { recursive: wrong("yes") }), "ERR_INVALID_ARG_TYPE");
    await fails(fs.mkdirPromise(at("new"), { recursive: wrong("yes") }), "ERR_INVALID_ARG_TYPE");
    await fails(fs.copyFilePromise(at("file"), at("new"), 8), "ERR_OUT_OF_RANGE");
  }),
  ...needing(["modes", "times"], {
    "refuses a bad mode or time": changingNothing(async ({ fs, at }) => {
      await fails(fs.chmodPromise(at("file"), wrong("rw")), "ERR_INVALID_ARG_VALUE");
      await fails(fs.utimesPromise(at("file"), "soon", 0), "ERR_INVALID_ARG_TYPE");
    }),
  }),
};
