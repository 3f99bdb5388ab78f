// Builds the executable at the path given as the argument. Needs a Node with `--build-sea`, such as Node 26.
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { fromPortablePath, toPortablePath, xfs } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import { buildSync } from "esbuild";

const here = import.meta.dirname;
const output = resolve(process.argv[2] ?? "hello");

xfs.mktempSync((temporary) => {
  const [main, assets, config] = ["app.cjs", "assets.zip", "sea.json"].map((name) =>
    join(fromPortablePath(temporary), name),
  );
  buildSync({ entryPoints: [join(here, "app.cjs")], outfile: main, bundle: true, platform: "node" });

  const archive = new ZipFS(toPortablePath(assets), { create: true });
  archive.copySync("/", toPortablePath(join(here, "assets")), { baseFs: xfs });
  archive.saveAndClose();

  xfs.writeJsonSync(toPortablePath(config), {
    main,
    output,
    assets: { "assets.zip": assets },
    disableExperimentalSEAWarning: true,
  });
  execFileSync(process.execPath, ["--build-sea", config], { stdio: "inherit" });
});
