/** Work that ends sooner than this shows no bar. */
const QUIET_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 30;

/** Formats a size in binary units, as in `1.5 MiB`. */
export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${["B", "KiB", "MiB", "GiB", "TiB"][power]}`;
}

/** A bar on standard error, if that is a terminal. It is drawn as work is reported, so it needs no timer. */
export class ProgressBar {
  private readonly label: string;
  private nextDraw = performance.now() + QUIET_MS;
  private isShown = false;

  constructor(label: string) {
    this.label = label;
  }

  update(done: number, total: number): void {
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    const share = total === 0 ? 1 : Math.min(1, done / total);
    const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
    const line = `${this.label} [${bar}] ${Math.floor(share * 100)}%  ${formatBytes(done)} of ${formatBytes(total)}`;
    process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
    this.isShown = false;
  }
}
