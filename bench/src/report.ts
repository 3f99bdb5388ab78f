export const milliseconds = (time: number): string => `${time.toFixed(time < 10 ? 2 : time < 100 ? 1 : 0)} ms`;

/** How many times faster `ours` is than `theirs`. */
export const speedup = (ours: number, theirs: number): string => `${(theirs / ours).toFixed(2)}x`;

/** Prints a Markdown table, ready for the docs. */
export function printTable(title: string, header: string[], rows: string[][]): void {
  const widths = header.map((_, column) => Math.max(3, ...[header, ...rows].map((row) => row[column]?.length ?? 0)));
  const line = (row: string[]) => `| ${widths.map((width, column) => (row[column] ?? "").padEnd(width)).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n### ${title}\n\n${[header, rule, ...rows].map(line).join("\n")}`);
}
