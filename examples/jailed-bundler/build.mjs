import { promisify } from "node:util";
import { createFs, JailFS, MemoryFS, MountFS } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import webpack from "webpack";

/**
 * Bundles `index.js` of the directory `sources`, with each dependency taken from an archive, and gives the bundle.
 * Webpack sees a tree in memory with those mounted in it, so no import can name any other file.
 */
export async function build(sources, dependencies) {
  const tree = new MountFS({ baseFs: new MemoryFS() });
  tree.mount("/src", new JailFS(sources, { readOnly: true }));
  const archives = Object.entries(dependencies).map(([name, path]) => {
    const archive = new ZipFS(path, { readOnly: true });
    tree.mount(`/node_modules/${name}`, archive);
    return archive;
  });

  const fs = createFs(tree);
  const compiler = webpack({
    mode: "none",
    context: "/src",
    entry: "./index.js",
    output: { path: "/dist" },
    // An import may name a loader, which is code that webpack would run with the real `require`.
    resolveLoader: { restrictions: [/(?!)/] },
  });
  compiler.inputFileSystem = compiler.intermediateFileSystem = compiler.outputFileSystem = fs;
  try {
    const { errors } = (await promisify(compiler.run).call(compiler)).compilation;
    if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join("\n"));
    return fs.readFileSync("/dist/main.js", "utf8");
  } finally {
    await promisify(compiler.close).call(compiler);
    for (const archive of archives) archive.discardAndClose();
  }
}
