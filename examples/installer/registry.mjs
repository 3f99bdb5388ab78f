// Packs each folder of registry/, and serves the tarballs on loopback as npm's registry would.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { packTar } from "@portafs/tarfs";

/** `answers` has the body for each path. */
export async function startRegistry(scratch) {
  const answers = new Map();
  const server = createServer(({ url }, response) =>
    response.writeHead(answers.has(url) ? 200 : 404).end(answers.get(url)),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;

  const folder = join(import.meta.dirname, "registry");
  for (const each of readdirSync(folder)) {
    const manifest = JSON.parse(readFileSync(join(folder, each, "package.json"), "utf8"));
    const { name, version } = manifest;
    await packTar(join(folder, each), join(scratch, `${each}.tgz`), { prefix: "package" });
    const [path, tarball] = [`/${name}/-/${name}-${version}.tgz`, readFileSync(join(scratch, `${each}.tgz`))];
    const dist = { tarball: url + path, integrity: `sha512-${createHash("sha512").update(tarball).digest("base64")}` };
    const versions = { ...JSON.parse(answers.get(`/${name}`) ?? "{}").versions, [version]: { ...manifest, dist } };
    answers.set(path, tarball).set(`/${name}`, JSON.stringify({ name, versions, "dist-tags": { latest: version } }));
  }
  return { url, answers, close: () => server.close() };
}
