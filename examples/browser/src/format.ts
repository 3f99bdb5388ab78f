const UNITS = ["B", "kB", "MB", "GB", "TB"];

export function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}

export function formatCount(count: number, one: string, many: string): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

export const formatDate = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" }).format;

/** Spells out control characters, and the ones that turn text around and can disguise an extension. */
export function formatName(name: string): string {
  return name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}
