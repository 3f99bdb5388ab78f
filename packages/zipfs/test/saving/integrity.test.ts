import { once } from "node:events";
import * as disk from "node:fs";
import { openZipSync, zipSync } from "@portafs/zip";
import { ZipFS, ZipOpenFS } from "@portafs/zipfs";
import { describe, expect, onTestFinished, test } from "vitest";
import { archiveOnDisk, contentsOf, FORMS, noise } from "./support.ts";

const coded = (code) => expect.objectContaining({ code });
const tick = () => new Promise((resolve) => setTimeout(resolve, 15));

function closing(fs) {
  onTestFinished(() => fs.discardAndClose());
  return fs;
}

/** A stored archive in which the first byte of `marker` is wrong. */
function damaged(files, marker) {
  const { path, bytes } = archiveOnDisk(files, { level: 0 });
  bytes[bytes.indexOf(marker)] ^= 1;
  disk.writeFileSync(path, bytes);
  return { path, bytes };
}

describe.for(["Sync", "Promise"])("damaged bytes get no new CRC (%s)", (form) => {
  test.for([
    ["truncate", 1000],
    ["truncate", 3_000_000],
    ["appendFile", "more"],
    ["writeFile", "part", { flag: "r+" }],
  ])("by %s %s", async ([operation, ...args]) => {
    const zip = closing(new ZipFS(damaged({ f: "a".repeat(2_000_000) }, "aaaa").path));
    await expect((async () => zip[operation + form]("/f", ...args))()).rejects.toEqual(coded("ZIP_BAD_CRC"));
    expect(zip.hasUnsavedChanges()).toBe(false);
  });

  test("by copyFile to another archive or to the disk", async () => {
    const { path } = damaged({ f: "a".repeat(1_000_000) }, "aaaa");
    const other = archiveOnDisk();
    const fs = closing(new ZipOpenFS());
    for (const to of [`${other.path}/f`, `${other.directory}/f`]) {
      await expect((async () => fs[`copyFile${form}`](`${path}/f`, to))()).rejects.toEqual(coded("ZIP_BAD_CRC"));
      expect(fs.existsSync(to)).toBe(false);
    }
  });

  test("by saving an archive that lies in a damaged entry", async () => {
    const inner = zipSync({ f: "a".repeat(200_000) }, { level: 0 });
    const { path, bytes } = damaged({ "b.zip": inner }, "aaaa");
    const fs = closing(new ZipOpenFS());
    fs.writeFileSync(`${path}/b.zip/new`, "new");
    const save = async () => (form === "Sync" ? fs.saveAndClose() : fs.saveAndClosePromise());
    await expect(save()).rejects.toEqual(coded("ZIP_BAD_CRC"));
    expect(disk.readFileSync(path).equals(bytes)).toBe(true);
  });
});

describe.for(["Sync", "Promise"])("read%s of a range", (form) => {
  const [a, b] = ["a".repeat(500_000), "b".repeat(500_000)];
  async function readAfter(change) {
    const { path } = archiveOnDisk({ a, b }, { level: 0 });
    disk.utimesSync(path, 1000, 1000);
    const zip = closing(new ZipFS(path));
    const [fd, piece] = [zip.openSync("/a", "r"), Buffer.alloc(4)];
    zip.readSync(fd, piece, 0, 4, 0);
    await tick();
    change(path);
    await zip[`read${form}`](fd, piece, 0, 4, 400_000);
    return String(piece);
  }

  test.for([false, true])("notices a rewrite in place (time put back: %s)", async (keepsTime) => {
    const reading = readAfter((path) => {
      disk.writeFileSync(path, zipSync({ b, a }, { level: 0 }));
      if (keepsTime) disk.utimesSync(path, 1000, 1000);
    });
    await expect(reading).rejects.toEqual(coded("ZIP_SOURCE_CHANGED"));
  });

  test.for([
    ["chmod", (path) => disk.chmodSync(path, 0o600)],
    ["rename", (path) => disk.renameSync(path, `${path}~`)],
    ["unlink", (path) => disk.unlinkSync(path)],
  ])("goes on after another's %s", async ([, change]) => {
    expect(await readAfter(change)).toBe("aaaa");
  });
});

test("getBufferAndClose copies no bytes of an archive that was rewritten in place", async () => {
  const { path } = archiveOnDisk({ a: noise(300_000) }, { level: 0 });
  const zip = closing(new ZipFS(path));
  zip.writeFileSync("/new", "new");
  await tick();
  disk.writeFileSync(path, zipSync({ a: Buffer.alloc(300_000) }, { level: 0 }));
  expect(() => zip.getBufferAndClose()).toThrow(coded("ZIP_BAD_CRC"));
  expect(zip.readFileSync("/new", "utf8")).toBe("new");
});

describe.for(FORMS)("$form", ({ save }) => {
  test.for(["aes-256", "zipcrypto"])(
    "adds nothing with a password that does not open %s entries",
    async (encryption) => {
      const { path, bytes } = archiveOnDisk({ empty: "", old: "old" }, { password: "right", encryption });
      let password = "rihgt";
      const zip = closing(new ZipFS(path, { password: () => password }));
      zip.writeFileSync("/old", "new");
      await expect(save(zip)).rejects.toEqual(coded("ZIP_WRONG_PASSWORD"));
      expect(disk.readFileSync(path)).toEqual(bytes);
      password = "right";
      await save(zip);
      expect(contentsOf(path, { password })).toEqual({ empty: "", old: "new" });
    },
  );

  test("asks once for a new password, and encrypts a copy of a plain entry", async () => {
    const { path } = archiveOnDisk();
    const asked = [];
    const zip = closing(new ZipFS(path, { encryption: "aes-256", password: (subject) => asked.push(subject) && "pw" }));
    for (const name of ["/one", "/two"]) {
      zip.copyFileSync("/old", name);
      await save(zip);
    }
    expect(asked).toEqual([{ archive: path, isNew: true }]);
    expect(Array.from(openZipSync(disk.readFileSync(path)), (entry) => entry.isEncrypted)).toEqual([false, true, true]);
  });
});

test("a name is read back as it was written, or refused", () => {
  const zip = new ZipFS();
  zip.mkdirSync("/d/c:", { recursive: true });
  for (const name of ["/d/c:/f", "/a\\b", "/c:x", "/..\\up"]) zip.writeFileSync(name, name);
  for (const name of ["/c:", "/Z:", "/half\ud800"]) {
    expect(() => zip.mkdirSync(name)).toThrow(coded("EINVAL"));
    expect(() => zip.writeFileSync(name, "")).toThrow(coded("EINVAL"));
    expect(() => zip.renameSync("/d", name)).toThrow(coded("EINVAL"));
  }
  const names = zip.getAllFiles();
  expect(new ZipFS(zip.getBufferAndClose()).getAllFiles()).toEqual(names);
});

test.for(["createReadStream", "createWriteStream"])("%s counts as an open handle from the start", async (method) => {
  const zip = new ZipFS(zipSync({ f: "f" }));
  for (const path of ["/f", "/missing/f"]) {
    const stream = zip[method](path).on("error", () => {});
    expect(zip.hasOpenFileHandles()).toBe(true);
    await once(stream.resume?.() ?? stream.end(), "close").catch(() => {});
    expect(zip.hasOpenFileHandles()).toBe(false);
  }
});
