import assert from "node:assert/strict";
import fs from "node:fs/promises";
import { CwdFS, JailFS, MemoryFS, MountFS, OverlayFS } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import { PromiseOnlyFS } from "../../../packages/fslib/test/support/PrimitiveFS.ts";
import { directory, mounted, until } from "../support/mounts.ts";

async function showsChanges(fakeFs) {
  const { at } = await mounted(fakeFs);
  const read = (name) => fs.readFile(`${at}/${name}`, "utf8").catch(({ code }) => code);
  fakeFs.mkdirSync("/d");
  for (let round = 100; round < 130; round++) {
    assert.equal(await read("d/f"), "ENOENT");
    fakeFs.writeFileSync("/d/f", `a${round}`);
    assert.equal(await read("d/f"), `a${round}`);
    fakeFs.writeFileSync("/d/f", `b${round}`);
    assert.equal(await read("d/f"), `b${round}`);
    fakeFs.writeFileSync("/d/new", "replaced");
    assert.deepEqual((await fs.readdir(`${at}/d`)).sort(), ["f", "new"]);
    fakeFs.renameSync("/d/new", "/d/f");
    assert.deepEqual([await read("d/f"), await read("d/new")], ["replaced", "ENOENT"]);
    fakeFs.chmodSync("/d/f", 0o600);
    assert.equal((await fs.stat(`${at}/d/f`)).mode & 0o777, 0o600);
    fakeFs.unlinkSync("/d/f");
  }
}

export default {
  "changes through a MemoryFS show at once": () => showsChanges(new MemoryFS()),
  "changes through a ZipFS show at once": () => showsChanges(new ZipFS()),
  "changes through an OverlayFS show at once": () => showsChanges(new OverlayFS({ lower: new MemoryFS() })),
  "changes through a jail on the disk show at once": () => showsChanges(new JailFS(directory())),

  async "a change shows in a file that is already open, even with its size and time kept"() {
    const memory = MemoryFS.fromJSON({ "/f": "old" });
    memory.utimesSync("/f", 1, 1);
    const file = await fs.open(`${(await mounted(memory)).at}/f`);
    const read = async () => String((await file.read(Buffer.alloc(3), 0, 3, 0)).buffer);
    assert.equal(await read(), "old");
    memory.writeFileSync("/f", "new");
    memory.utimesSync("/f", 1, 1);
    await until(async () => (await read()) === "new");
    await file.close();
  },

  async "a file stays usable after it is unlinked or renamed over"() {
    const { sh } = await mounted(MemoryFS.fromJSON({ "/a": "A", "/b": "B", "/c": "C" }));
    const script = "exec 3<a 4<b; rm a; mv c b; stat -Lc %h /proc/self/fd/3; cat - /proc/self/fd/4 b <&3";
    assert.equal(await sh(script), "0\nABC");
  },

  async "inode numbers join hard links, tell mounts apart, and are the same in the next mount"() {
    const both = new MountFS({ baseFs: MemoryFS.fromJSON({ "/f": "" }) }).mount("/m", MemoryFS.fromJSON({ "/f": "" }));
    both.linkSync("/f", "/g");
    const numbers = async () => (await (await mounted(both)).sh("stat -c %i f g m/f")).split("\n");
    const [f, g, other] = await numbers();
    assert.ok(f === g && f !== other);
    assert.deepEqual(await numbers(), [f, g, other, ""]);
  },

  async "shared mappings, locks and extended attributes behave as programs expect"() {
    const memory = MemoryFS.fromJSON({ "/f": "0123456789" });
    const { python } = await mounted(memory);
    const output = await python(`
import errno, fcntl, mmap, os
fd = os.open("f", os.O_RDWR | os.O_APPEND)
with mmap.mmap(fd, 0) as pages: pages[2:4] = b"ab"; pages.flush()
fcntl.lockf(fd, fcntl.LOCK_EX)
if os.fork() == 0:
  try: fcntl.lockf(fd, fcntl.LOCK_EX | fcntl.LOCK_NB)
  except BlockingIOError: print("locked", flush=True)
  os._exit(0)
os.wait()
for attempt in (lambda: os.setxattr("f", "user.a", b""), lambda: os.mkfifo("p"), lambda: os.mkdir(b"\\xff")):
  try: attempt()
  except OSError as error: print(error.errno in (errno.ENOTSUP, errno.EPERM, errno.EILSEQ))`);
    assert.equal(output, "locked\nTrue\nTrue\nTrue\n");
    assert.deepEqual(memory.toJSON(), { "/f": "01ab456789" });
  },

  async "appends go after what was added from outside"() {
    const memory = MemoryFS.fromJSON({ "/log": "1" });
    const { at } = await mounted(memory);
    const file = await fs.open(`${at}/log`, "a");
    memory.appendFileSync("/log", "2");
    await file.write("3");
    await file.close();
    assert.equal(await fs.readFile(`${at}/log`, "utf8"), "123");
  },

  async "a program's umask counts, and not the file system's"() {
    const { sh } = await mounted(new ZipFS());
    assert.equal(await sh("umask 0; mkdir d; : > f; stat -c %a d f"), "777\n666\n");
  },

  async "a large directory is listed whole while it is being emptied"() {
    const memory = MemoryFS.fromJSON(Object.fromEntries(Array.from({ length: 3000 }, (_, n) => [`/d/é${n}`, ""])));
    const { at } = await mounted(memory);
    let count = 0;
    for await (const { name } of await fs.opendir(`${at}/d`)) {
      memory.unlinkSync(`/d/${name}`);
      count++;
    }
    assert.equal(count, 3000);
  },

  async "errors keep their codes"() {
    const memory = MemoryFS.fromJSON({ "/d/f": "" });
    const { at } = await mounted(memory);
    await assert.rejects(fs.rmdir(`${at}/d`), { code: "ENOTEMPTY" });
    memory.writeSync = () => {
      throw Object.assign(new Error("full"), { code: "ENOSPC" });
    };
    await assert.rejects(fs.writeFile(`${at}/f`, "x"), { code: "ENOSPC" });
  },

  async "a store with only promise forms serves programs that run at once"() {
    const store = new PromiseOnlyFS();
    const { sh } = await mounted(store);
    await sh(
      "for n in 1 2 3 4; do (mkdir $n; seq 50000 > $n/f; mv $n d$n; seq 50000 | cmp - d$n/f; : > d$n/ok) & done; wait",
    );
    for (const n of [1, 2, 3, 4]) assert.deepEqual(store.store.readdirSync(`/d${n}`).sort(), ["f", "ok"]);
  },

  async "the options root, readOnly and owner are honoured"() {
    const options = { root: "/d", readOnly: true, owner: { uid: 0, gid: 0 } };
    const memory = MemoryFS.fromJSON({ "/d/f": "" });
    memory.chownSync("/d/f", 12, 34);
    const { sh } = await mounted(memory, options);
    assert.equal(await sh("stat -c %n:%u:%g *"), "f:0:0\n");
    await assert.rejects(sh("rm f"), /Read-only file system/);
  },

  async "a mount point inside the served directory is left out, and one that covers it is refused"() {
    const folder = directory();
    await fs.mkdir(`${folder}/point`);
    await fs.writeFile(`${folder}/f`, "");
    await assert.rejects(mounted(new CwdFS(folder), {}, folder), { code: "EINVAL" });
    for (const source of [new CwdFS(folder), new JailFS(folder)]) {
      const { sh, mount } = await mounted(source, {}, `${folder}/point`);
      assert.equal(await sh("find ."), ".\n./f\n");
      await mount.unmount();
    }
  },
};
