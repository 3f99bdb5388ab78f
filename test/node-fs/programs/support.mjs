import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { MemoryFS, mount, NodeFS } from "@portafs/fslib";

export const disk = new NodeFS();
export const nodeMajor = Number.parseInt(process.versions.node, 10);

export function scratch(test) {
  const directory = disk.realpathSync(fs.mkdtempSync(join(tmpdir(), "portafs-")));
  test.after(() => disk.rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Writes `{path: content}` under `root`. An object becomes JSON, except `{link}`, which becomes a symlink. */
export function populate(target, root, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    target.mkdirSync(dirname(path), { recursive: true });
    if (typeof content === "string") target.writeFileSync(path, content);
    else if (content.link) target.symlinkSync(content.link, path);
    else target.writeFileSync(path, JSON.stringify(content));
  }
  return target;
}

export const memory = (files = {}) => populate(new MemoryFS(), "/", files);

/** Mounts until the test ends. */
export function mounted(test, ...args) {
  const handle = mount(...args);
  test.after(handle.unmount);
  return handle;
}
