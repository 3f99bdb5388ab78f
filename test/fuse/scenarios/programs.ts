import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { ZipFS } from "@portafs/zipfs";
import { directory, mounted } from "../support/mounts.ts";

async function inNewZip(script: string) {
  const folder = directory();
  const zip = new ZipFS(`${folder}/a.zip`, { create: true });
  const { mount, sh } = await mounted(zip);
  const output = await sh(script);
  await mount.unmount();
  zip.saveAndClose();
  const unpacked = (check) => execFileSync("sh", ["-ec", `unzip -q a.zip -d out; cd out; ${check}`], { cwd: folder });
  return { output, archive: `${folder}/a.zip`, unpacked: (check) => String(unpacked(check)) };
}

export default {
  async "git commits and collects in a ZIP, and what is saved passes fsck"() {
    const { unpacked } = await inNewZip(`git init -q .; git config user.name a; git config user.email a@example.com
      for n in 1 2 3; do mkdir d$n; seq \${n}0000 > d$n/f; ln -s d$n l$n; git add .; git commit -qm $n; done
      git gc -q --prune=now`);
    const check = "git fsck --strict --full; git status --porcelain; git log --format=%s; git count-objects";
    assert.equal(unpacked(check), "3\n2\n1\n0 objects, 0 kilobytes\n");
  },

  async "three SQLite processes write to one database in WAL mode"() {
    const { output, unpacked } = await inNewZip(`sqlite3 db 'pragma journal_mode=wal; create table t(x)'
      for n in 1 2 3; do seq 60 | sed 's/.*/insert into t values(randomblob(5000));/' | sqlite3 -cmd '.timeout 60000' db & done
      wait`);
    assert.equal(output, "wal\n");
    assert.equal(unpacked("sqlite3 db 'pragma integrity_check; select count(*) from t'"), "ok\n180\n");
  },

  async "a binary runs from a read-only archive"() {
    const { archive } = await inNewZip("cp /bin/sh sh");
    const { sh } = await mounted(new ZipFS(archive, { readOnly: true }));
    assert.equal(await sh("./sh -c 'echo $((6 * 7))'"), "42\n");
    await assert.rejects(sh("touch x"), /Read-only file system/);
  },

  async "a large compressed file is read in order and out of order"() {
    const { archive } = await inNewZip("seq 1000000 > f");
    const { sh } = await mounted(new ZipFS(archive, { readOnly: true }));
    assert.equal(await sh("tail -n 1 f; seq 1000000 | cmp - f"), "1000000\n");
  },

  async "a damaged entry gives EIO, and the server's owner learns the cause"() {
    const zip = new ZipFS(null, { level: 0 });
    zip.writeFileSync("/f", "the original text");
    const bytes = zip.getBufferAndClose();
    bytes[bytes.indexOf("original")] ^= 1;
    const codes = [];
    const { at } = await mounted(new ZipFS(bytes, { readOnly: true }), { onError: ({ code }) => codes.push(code) });
    await assert.rejects(fs.promises.readFile(`${at}/f`), { code: "EIO" });
    assert.equal(codes[0], "ZIP_BAD_CRC");
  },
};
