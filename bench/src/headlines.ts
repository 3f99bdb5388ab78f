// The ratios against Yarn that the suites report, and the chart of them.
import { writeFileSync } from "node:fs";

const ratios = new Map<string, number>();

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function recordHeadline(work: string, ratio: number): void {
  ratios.set(work, ratio);
}

const [WIDTH, LABEL_WIDTH, ROW_HEIGHT, TOP] = [760, 300, 32, 44];

/** Draws a bar for each ratio recorded, with the peer at 1. */
export function drawChart(file: string): void {
  const scale = (WIDTH - LABEL_WIDTH - 70) / Math.max(1, ...ratios.values());
  const bottom = TOP + ratios.size * ROW_HEIGHT;
  const bars = [...ratios].map(([work, ratio], row) => {
    const y = TOP + row * ROW_HEIGHT;
    const width = Math.round(ratio * scale);
    return [
      `<text x="${LABEL_WIDTH - 10}" y="${y + 17}" text-anchor="end">${work}</text>`,
      `<rect x="${LABEL_WIDTH}" y="${y + 2}" width="${width}" height="22" rx="3" fill="#2f6fde"/>`,
      `<text x="${LABEL_WIDTH + width + 8}" y="${y + 17}" font-weight="600">${ratio.toFixed(1)}x</text>`,
    ].join("");
  });
  const peer = Math.round(LABEL_WIDTH + scale);
  const title = "How many times faster portafs is than the faster back end of @yarnpkg/libzip";
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 28}" role="img" font-family="system-ui, sans-serif" font-size="14" fill="#1f2328">`,
    `<title>${title}</title>`,
    `<rect width="100%" height="100%" rx="6" fill="#ffffff"/>`,
    `<text x="${WIDTH / 2}" y="26" text-anchor="middle" font-weight="600">${title}</text>`,
    ...bars,
    `<path d="M${peer} ${TOP - 4}V${bottom + 2}" stroke="#d1242f" stroke-dasharray="4 3"/>`,
    `<text x="${peer}" y="${bottom + 18}" text-anchor="middle" fill="#d1242f">Yarn = 1</text>`,
    "</svg>",
  ];
  writeFileSync(file, `${lines.join("\n")}\n`);
}
