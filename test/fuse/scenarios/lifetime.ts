import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs/promises";
import { promisify } from "node:util";
import { JailFS, MemoryFS } from "@portafs/fslib";
import { mountInKernel } from "@portafs/fuse";
import { PromiseOnlyFS } from "../../../packages/fslib/test/support/PrimitiveFS.ts";
import { directory, isMounted, mounted, started, until } from "../support/mounts.ts";

const run = promisify(execFile);
const FILES = `MemoryFS.fromJSON({ "/f": "text" })`;
/** A user who is not root, but whose `fusermount3` can mount. */
const AS_USER = ["unshare", "--map-user=1000", "--map-group=1000", "--keep-caps", "--mount"];

/** Starts a program, and waits until it is stuck in a call that the store never answers. */
async function stuckIn(method: string, program: string, ...args: string[]) {
  const store = new PromiseOnlyFS();
  store.store.writeFileSync("/f", "text");
  const { at, mount } = await mounted(store);
  const original = store[method];
  const { promise: called, resolve } = withResolvers();
  const { promise: released, resolve: release } = withResolvers();
  store[method] = (...given) => {
    resolve();
    return released.then(() => original.apply(store, given));
  };
  const child = spawn(program, args, { cwd: at, stdio: "ignore" });
  const exited = once(child, "exit");
  await called;
  return { child, exited, mount, release };
}

function withResolvers() {
  const result = {};
  result.promise = new Promise((resolve) => Object.assign(result, { resolve }));
  return result;
}

/** A server whose own thread pool waits for a reply that never comes. */
const STUCK_ON_ITSELF = `const memory = ${FILES};
  await mountInKernel(at, memory, { promisesOnly: true });
  await new Promise((resolve) => {
    memory.mkdirPromise = () => new Promise(() => resolve());
    fs.mkdir(at + "/d", () => {});
  });
  memory.writeFileSync("/f", "changed");`;

async function servesAsUser(setUp: string) {
  const body = `${setUp}; const memory = ${FILES}, mount = await mountInKernel(at, memory), { promises } = fs;
    const data = require("node:crypto").randomBytes(3e6);
    await promises.writeFile(at + "/big", data);
    await promises.readFile(at + "/f");
    memory.writeFileSync("/f", "changed");
    const seen = [(await promises.readFile(at + "/big")).equals(data), await promises.readFile(at + "/f", "utf8")];
    await mount.unmount();
    console.log(process.geteuid(), ...seen, fs.readdirSync(at).length);`;
  const { output, exited } = await started(directory(), body, AS_USER);
  assert.equal(output, "1000 true changed 0\n");
  assert.deepEqual(await exited, [0, null]);
}

export default {
  async "the server makes more calls on its own mount than its pool has threads"() {
    const { at } = await mounted(new JailFS(directory()));
    const names = Array.from({ length: 64 }, (_, index) => `${at}/${index}`);
    await Promise.all(names.map((name) => fs.writeFile(name, name)));
    assert.deepEqual(await Promise.all(names.map((name) => fs.readFile(name, "utf8"))), names);
  },

  async "the server starts a program that lies on its own mount, while it has a file open there"() {
    const memory = new MemoryFS();
    memory.writeFileSync("/say", await fs.readFile("/bin/sh"), { mode: 0o755 });
    const { at } = await mounted(memory);
    const file = await fs.open(`${at}/open`, "w");
    assert.equal((await run(`${at}/say`, ["-c", "echo $1", "", "$HOME"])).stdout, "$HOME\n");
    assert.equal((await run("say", ["-c", "echo found"], { env: { PATH: at } })).stdout, "found\n");
    await file.close();
  },

  async "a program that waits for a stuck store can be killed"() {
    for (const call of [
      ["openPromise", "cat", "f"],
      ["mkdirPromise", "mkdir", "d"],
    ]) {
      const { child, exited, release } = await stuckIn(...call);
      child.kill("SIGTERM");
      assert.deepEqual(await exited, [null, "SIGTERM"]);
      release();
    }
  },

  async "unmounting fails the calls that are waiting"() {
    const { exited, mount } = await stuckIn("readPromise", "cat", "f");
    await mount.unmount();
    assert.deepEqual(await exited, [1, null]);
  },

  async "unmounting closes the descriptors that programs still have, and reports a failure to close"() {
    const memory = new MemoryFS();
    const { at, mount } = await mounted(memory, { onError() {} });
    const file = await fs.open(`${at}/f`, "w");
    memory.closeSync = (fd) => {
      MemoryFS.prototype.closeSync.call(memory, fd);
      throw Object.assign(new Error("not stored"), { code: "EDQUOT" });
    };
    await assert.rejects(mount.unmount(), { code: "EDQUOT" });
    assert.deepEqual([isMounted(at), memory.hasOpenFileHandles()], [false, false]);
    await assert.rejects(file.write("x"), { code: "ENOTCONN" });
    await file.close().catch(() => {});
  },

  async "an unmount from outside ends the server"() {
    const { at, mount } = await mounted(new MemoryFS());
    await run("umount", [at]);
    await mount.closed;
    await mount.unmount();
  },

  async "a server that is not referenced exits, and unmounts"() {
    const at = directory();
    const { exited } = await started(at, `(await mountInKernel(at, ${FILES})).unref()`);
    assert.deepEqual([await exited, isMounted(at)], [[0, null], false]);
  },

  async "a server exits while it waits for itself"() {
    for (const launcher of [[], AS_USER]) {
      const at = directory();
      const { exited } = await started(at, `${STUCK_ON_ITSELF} setTimeout(() => process.exit(3), 50);`, launcher);
      assert.deepEqual([await exited, isMounted(at)], [[3, null], false]);
    }
  },

  async "a server dies of a kill while it waits for itself"() {
    for (const launcher of [[], AS_USER]) {
      const body = `${STUCK_ON_ITSELF} setTimeout(console.log, 200, "ready");`;
      const { child, exited } = await started(directory(), body, launcher);
      child.kill("SIGKILL");
      assert.deepEqual(await exited, [null, "SIGKILL"]);
    }
  },

  async "a mount left by a kill fails at once, and is cleared by the next"() {
    const at = directory();
    const { child, exited } = await started(at, `await mountInKernel(at, ${FILES}); console.log("ready")`);
    await assert.rejects(mountInKernel(at, new MemoryFS()), { code: "EBUSY" });
    child.kill("SIGKILL");
    await exited;
    await assert.rejects(fs.readFile(`${at}/f`), { code: "ENOTCONN" });
    const { sh, mount } = await mounted(MemoryFS.fromJSON({ "/next": "" }), {}, at);
    assert.equal(await sh("ls"), "next\n");
    await mount.unmount();
    await until(() => !isMounted(at));
  },

  "an ordinary user mounts through fusermount3 and Perl": () => servesAsUser(""),
  "an ordinary user mounts through fusermount3 and Python": () =>
    servesAsUser(`Object.defineProperty(process, "arch", { value: "unknown" })`),

  async "errors say what is missing or wrong"() {
    const at = directory();
    await assert.rejects(mountInKernel(`${at}/absent`, new MemoryFS()), { code: "ENOENT" });
    await assert.rejects(mountInKernel(at, new MemoryFS(), { readonly: true }), /no option 'readonly'/);
    await assert.rejects(mountInKernel(at, new MemoryFS(), { cacheSeconds: -1 }), /'cacheSeconds' must be/);
    await assert.rejects(mountInKernel(at, {}), /must be a FakeFS/);
    const attempt = "await mountInKernel(at, new MemoryFS()).catch((error) => console.log(error.message))";
    const onMac = await started(at, `Object.defineProperty(process, "platform", { value: "darwin" }); ${attempt}`);
    assert.match(onMac.output, /need Linux with FUSE/);
    assert.match(
      (await started(at, `delete process.binding; ${attempt}`)).output,
      /pipe_wrap, which this runtime lacks/,
    );
    const noSpawn = `const { prototype } = require("node:child_process").ChildProcess, { spawn } = prototype;
      delete prototype.spawn;
      require("node:diagnostics_channel").subscribe("child_process", (child) => (child.process.spawn = spawn));
      const warned = require("node:events").once(process, "warning");
      await (await mountInKernel(at, new MemoryFS())).unmount();
      console.log((await warned)[0].message)`;
    assert.match((await started(at, noSpawn)).output, /will hang, because .* no ChildProcess.prototype.spawn/);
    const noDevice = `require("@portafs/fslib").NodeFS.prototype.openSync = () => fs.openSync(at + "/absent")`;
    assert.match((await started(at, `${noDevice}; ${attempt}`)).output, /\/dev\/fuse is missing/);
  },
};
