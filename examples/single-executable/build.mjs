// Builds the executable at the path given as the argument.
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { fromPortablePath, toPortablePath, xfs } from "@portafs/fslib";
import { ZipFS } from "@portafs/zipfs";
import { buildSync } from "esbuild";
import { inject } from "postject";

const here = import.meta.dirname;
const output = resolve(process.argv[2] ?? "hello");

const blob = xfs.mktempSync((temporary) => {
  const [main, assets, config, prepared] = ["app.cjs", "assets.zip", "sea.json", "sea.blob"].map((name) =>
    join(fromPortablePath(temporary), name),
  );
  buildSync({ entryPoints: [join(here, "app.cjs")], outfile: main, bundle: true, platform: "node" });

  const archive = new ZipFS(toPortablePath(assets), { create: true });
  archive.copySync("/", toPortablePath(join(here, "assets")), { baseFs: xfs });
  archive.saveAndClose();

  xfs.writeJsonSync(toPortablePath(config), {
    main,
    output: prepared,
    assets: { "assets.zip": assets },
    disableExperimentalSEAWarning: true,
  });
  execFileSync(process.execPath, ["--experimental-sea-config", config]);
  return xfs.readFileSync(toPortablePath(prepared));
});

xfs.copyFileSync(toPortablePath(process.execPath), toPortablePath(output));
// These names are fixed by Node.
await inject(output, "NODE_SEA_BLOB", blob, {
  sentinelFuse: "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2",
  machoSegmentName: "NODE_SEA",
});
