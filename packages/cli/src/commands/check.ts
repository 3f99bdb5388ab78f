import { scanTar } from "@portafs/tar";
import { openZip, type ZipArchive } from "@portafs/zip";
import type { Invocation } from "../Invocation.ts";
import { withoutFinalSlashes } from "../operands/Location.ts";
import { openZipAt } from "../operands/open-zip.ts";
import { isUrl } from "../operands/syntax.ts";
import { type TarballStream, tarballAt } from "../operands/tarball-stream.ts";
import { displayName, print } from "../terminal/output.ts";
import { formatBytes, ProgressBar } from "../terminal/ProgressBar.ts";

/** Opens an operand as an archive, whatever its extension. */
async function open(invocation: Invocation, operand: string): Promise<ZipArchive> {
  if (isUrl(operand)) {
    const { url, inner } = invocation.splitUrl(operand);
    if (inner.length <= 1) return openZip(url, invocation.settings);
  }
  return openZipAt(invocation, await invocation.source(withoutFinalSlashes(operand)));
}

function printVerdict(name: string, count: number, bytes: number, failures: number): Promise<void> {
  const entries = `${count} ${count === 1 ? "entry" : "entries"}`;
  const verdict = failures === 0 ? `OK, ${entries}, ${formatBytes(bytes)}` : `${failures} of ${entries} failed`;
  return print(`${displayName(name)}: ${verdict}\n`);
}

async function checkZip(invocation: Invocation, archive: ZipArchive): Promise<void> {
  const bar = new ProgressBar("Checking");
  try {
    const failures = await archive.check({ onProgress: (done, total) => bar.update(done, total ?? done) });
    bar.clear();
    for (const failure of failures) invocation.fail(failure);
    const bytes = [...archive].reduce((sum, { size }) => sum + size, 0);
    await printVerdict(archive.name ?? "", archive.entryCount, bytes, failures.length);
  } finally {
    archive.close();
  }
}

/** A tarball's entries have no checksums, so it passes or fails as a whole: by its headers' and its compression's. */
function checkTarball({ settings }: Invocation, { name, read }: TarballStream): Promise<void> {
  return read(async (chunks) => {
    let [count, bytes] = [0, 0];
    const visit = ({ size }: { size: number }) => {
      count++;
      bytes += size;
    };
    await scanTar(chunks, visit, { ...settings, name });
    await printVerdict(name, count, bytes, 0);
  });
}

/** `portafs check` */
export function check(invocation: Invocation, operands: string[]): Promise<void> {
  return invocation.forEach(operands, async (operand) => {
    const tarball = await tarballAt(invocation, operand);
    await (tarball ? checkTarball(invocation, tarball) : checkZip(invocation, await open(invocation, operand)));
  });
}
