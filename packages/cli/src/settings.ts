import { DEFAULT_LIMITS, type ZipLimits } from "@portafs/zip";
import type { ZipCompression, ZipReadingOptions, ZipWritingOptions } from "@portafs/zipfs";
import { printError } from "./terminal/output.ts";
import { askPassword } from "./terminal/password.ts";
import { type Flags, UsageError } from "./usage.ts";

/** The values of `--format`, each of which is also a file name's ending. */
const FORMATS = ["zip", "tar", "tgz"];

/** The options that every archive of an invocation is opened with. */
export interface Settings extends ZipReadingOptions, ZipWritingOptions {
  limits: ZipLimits;
  /** More endings that make a file a ZIP archive. */
  extraExtensions: string[];
  /** The ending that stands in where an archive's name has none: on standard output, and at some URLs. */
  defaultEnding: string;
  /** If this is set, the same files must pack to the same bytes. */
  sourceDateEpoch: string | undefined;
  onWarning(warning: { message: string }): void;
}

function parseLevel(level: string | undefined): ZipCompression | undefined {
  if (level === undefined || level === "mixed") return level;
  if (!/^\d$/.test(level)) throw new UsageError(`--level takes 0 to 9 or mixed, not ${JSON.stringify(level)}`);
  return Number(level) as ZipCompression;
}

function parseLimits(assignments: string[] = []): ZipLimits {
  const limits = { ...DEFAULT_LIMITS };
  for (const assignment of assignments) {
    const [, name = "", value] = /^(\w+)=(\d+|Infinity)$/.exec(assignment) ?? [];
    if (!Object.hasOwn(limits, name)) {
      const names = Object.keys(limits).join(", ");
      throw new UsageError(`--limit takes name=number, with one of ${names}, not ${JSON.stringify(assignment)}`);
    }
    limits[name as keyof ZipLimits] = Number(value);
  }
  return limits;
}

function parseFormat(format = "zip"): string {
  if (!FORMATS.includes(format))
    throw new UsageError(`--format takes ${FORMATS.join(", ")}, not ${JSON.stringify(format)}`);
  return `.${format}`;
}

/** The libraries' options, from the flags and the environment. `onCancel` hears of a Ctrl-C at a password prompt. */
export function settingsFrom(flags: Flags, onCancel: () => void): Settings {
  const passwords = new Map<string, string | undefined>();
  const warnings = new Set<string>();
  const sourceDateEpoch = process.env.SOURCE_DATE_EPOCH || undefined;
  return {
    level: parseLevel(flags.level),
    encryption: flags.encrypt ? "aes-256" : undefined,
    // Matching libzip byte for byte would lose file modes, and round times to two seconds.
    libzipCompatible: false,
    limits: parseLimits(flags.limit),
    filenameEncoding: flags["filename-encoding"],
    extraExtensions: (flags.extension ?? []).map((ending) => ending.replace(/^\.?/, ".")),
    defaultEnding: parseFormat(flags.format),
    sourceDateEpoch,
    // Other tools mean local time, but then the bytes would depend on the zone.
    dosTimeZone: sourceDateEpoch ? "utc" : "local",
    password({ archive = "the archive", isNew = false }) {
      if (!passwords.has(archive))
        passwords.set(archive, process.env.PORTAFS_PASSWORD || askPassword(archive, isNew, onCancel));
      return passwords.get(archive);
    },
    onWarning({ message }) {
      // An archive may be opened more than once.
      if (!warnings.has(message)) printError(`warning: ${message}`);
      warnings.add(message);
    },
  };
}
