import { DEFAULT_LIMITS, type ZipLimits } from "@portafs/zip";
import type { ZipCompression, ZipReadingOptions, ZipWritingOptions } from "@portafs/zipfs";
import { printError } from "./terminal/output.ts";
import { askPassword } from "./terminal/password.ts";
import { type Flags, UsageError } from "./usage.ts";

/** The common formats that are ZIP archives under another name. */
const EXTENSIONS = ".zip .zipx .jar .war .ear .aar .apk .whl .nupkg .vsix .xpi .epub .docx .xlsx .pptx .odt .ods .odp";

/** The options that every archive of an invocation is opened with. */
export interface Settings extends ZipReadingOptions, ZipWritingOptions {
  limits: ZipLimits;
  fileExtensions: string[];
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

/** The libraries' options, from the flags and the environment. */
export function settingsFrom(flags: Flags): Settings {
  const passwords = new Map<string, string | undefined>();
  const warnings = new Set<string>();
  return {
    level: parseLevel(flags.level),
    encryption: flags.encrypt ? "aes-256" : undefined,
    // Matching libzip byte for byte would lose file modes, and round times to two seconds.
    libzipCompatible: false,
    limits: parseLimits(flags.limit),
    filenameEncoding: flags["filename-encoding"],
    fileExtensions: [...EXTENSIONS.split(" "), ...(flags.extension ?? []).map((ending) => ending.replace(/^\.?/, "."))],
    password({ archive = "the archive" }) {
      if (!passwords.has(archive)) passwords.set(archive, process.env.PORTAFS_PASSWORD || askPassword(archive));
      return passwords.get(archive);
    },
    onWarning({ message }) {
      // An archive may be opened more than once.
      if (!warnings.has(message)) printError(`warning: ${message}`);
      warnings.add(message);
    },
  };
}
