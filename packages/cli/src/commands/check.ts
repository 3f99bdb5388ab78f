import { openZip, type ZipArchive } from "@portafs/zip";
import type { Invocation } from "../Invocation.ts";
import { withoutFinalSlashes } from "../operands/Location.ts";
import { openZipAt } from "../operands/open-zip.ts";
import { isUrl } from "../operands/syntax.ts";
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

/** `portafs check` */
export function check(invocation: Invocation, operands: string[]): Promise<void> {
  return invocation.forEach(operands, async (operand) => {
    const archive = await open(invocation, operand);
    const bar = new ProgressBar("Checking");
    try {
      const failures = await archive.check({ onProgress: (done, total) => bar.update(done, total ?? done) });
      bar.clear();
      for (const failure of failures) invocation.fail(failure);
      const entries = `${archive.entryCount} ${archive.entryCount === 1 ? "entry" : "entries"}`;
      const bytes = [...archive].reduce((sum, { size }) => sum + size, 0);
      const verdict =
        failures.length === 0 ? `OK, ${entries}, ${formatBytes(bytes)}` : `${failures.length} of ${entries} failed`;
      await print(`${displayName(archive.name ?? "")}: ${verdict}\n`);
    } finally {
      archive.close();
    }
  });
}
