// Plans the entries that come from another archive: copies of its data as it is stored, and new data in its headers.

import { decodeUtf8, NO_BYTES } from "@portafs/io";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import type { StoredLocalHeader } from "../contents/placement.ts";
import { ExtraId, extraFieldLength, findExtraField, UnicodeField } from "../format/extra-field.ts";
import { Flag } from "../format/fields.ts";
import { checksPasswordByTime, type Draft, inherit } from "./inherit.ts";
import { assertStaysInside, staysInside } from "./NameRegistry.ts";
import type { ZipCopyOptions, ZipEntryOptions } from "./options.ts";
import { entryName, type Planner, wrongKind } from "./Planner.ts";
import type { EntryPlan } from "./plan.ts";

/** How the reader names a file whose stored name a directory has too. The name must outlast that directory. */
const RENAMED_BY_READER = /~\d+$/;

/** Plans the copy of `entry`, with the changes that `options` asks for. `header` is its own, if that has been read. */
export function planCopy(
  planner: Planner,
  entry: ZipEntry,
  options: ZipCopyOptions,
  header?: StoredLocalHeader,
): Draft {
  const { like: model = entry } = options;
  const name = options.name ?? model.name;
  planner.checkOptions(name, options);
  if (model.kind !== entry.kind) throw wrongKind(name, model.kind);
  const plan: EntryPlan = {
    name: entryName(name, entry.kind === "directory"),
    rawName: NO_BYTES,
    comment: NO_BYTES,
    localExtra: NO_BYTES,
    centralExtra: NO_BYTES,
    versionMadeBy: 0,
    versionNeeded: entry.versionNeeded,
    flags: checksPasswordByTime(entry) ? entry.flags : entry.flags & ~Flag.dataDescriptor,
    method: entry.rawMethod,
    dosTime: 0,
    internalAttributes: 0,
    externalAttributes: 0,
    level: "raw",
    mustStore: false,
    encryption: undefined,
    forceZip64: options.zip64 ?? planner.options.zip64 ?? false,
    alignment: options.alignment ?? (entry.kind === "file" ? (planner.options.alignment ?? 1) : 1),
    kept: undefined,
    directoryIndex: options.directoryIndex,
    size: entry.size,
    crc32: entry.crc32,
    compressedSize: entry.compressedSize,
  };
  const keepsName = options.name === undefined && !(options.like && wasRenamed(model));
  if (keepsName && planner.options.checkNames !== false)
    for (const stored of storedNames(model)) assertStaysInside(stored);
  const draft = inherit(
    planner,
    plan,
    { model, source: entry, keepsName, header: model === entry ? header : undefined },
    options,
  );
  planner.accept(plan);
  return draft;
}

/** Applies `options.like`, if there is one, to the plan of an entry with new data. */
export function planLike(planner: Planner, plan: EntryPlan, options: ZipEntryOptions): Draft {
  const model = options.like;
  if (model === undefined) return { plan };
  const isSameName = plan.name === entryName(model.name, model.kind === "directory") && !wasRenamed(model);
  // New contents never go under a name that would lead another tool out of its directory.
  const keepsName = isSameName && storedNames(model).every(staysInside);
  return inherit(planner, plan, { model, source: undefined, keepsName }, options);
}

function wasRenamed(entry: ZipEntry): boolean {
  return entry.archive.names.repairs !== undefined && RENAMED_BY_READER.test(entry.name);
}

/** The reader has made `entry.name` safe, but headers that are kept carry the names as they were stored. */
function storedNames({ rawName, extra }: ZipEntry): string[] {
  const field = findExtraField(extra, 0, extra.length, ExtraId.unicodePath);
  if (field < 0) return [decodeUtf8(rawName)];
  return [decodeUtf8(rawName), decodeUtf8(extra, field + UnicodeField.text, field + extraFieldLength(extra, field))];
}
