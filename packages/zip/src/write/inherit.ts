// Gives a planned entry the headers of an entry in another archive, with the changes that its options ask for.

import { copyOf, NO_BYTES, toBytes } from "@portafs/io";
import type { ZipEntry } from "../archive/ZipEntry.ts";
import { announcesDescriptor, findDisagreements, type LocalRecord, withDescriptor } from "../contents/local-record.ts";
import { readLocalHeader, type StoredLocalHeader, unlessDamaged } from "../contents/placement.ts";
import { WIDE_FIELDS } from "../directory/CentralDirectory.ts";
import { alignmentAt, isPadded } from "../format/alignment.ts";
import { MAX_UINT32 } from "../format/bytes.ts";
import { ExtraId, hasExtraField } from "../format/extra-field.ts";
import { DosAttribute, Flag, Host, Method, UnixMode, Version } from "../format/fields.ts";
import { findTime, setModifiedTime, Time } from "../format/metadata-fields.ts";
import type { ReadTask } from "../volume/Volume.ts";
import { fieldOf, withField, withoutFields } from "./extra-fields.ts";
import type { ZipCopyOptions, ZipEntryOptions } from "./options.ts";
import { extraBlock, type Planner, unixAttributes } from "./Planner.ts";
import type { EntryPlan } from "./plan.ts";

const NAME_FIELDS = [ExtraId.unicodePath, ExtraId.unicodeComment];
const TIME_FIELDS = [ExtraId.extendedTimestamp, ExtraId.ntfs, ExtraId.oldInfoZipUnix, ExtraId.pkwareUnix];
/** These describe the data, and so go where it goes. */
const DATA_FIELDS = [ExtraId.aes, ExtraId.strongEncryption, ExtraId.fileSignature, ExtraId.md5];
/** Data that starts on a page in an aligned archive is taken to be meant to, as Android's native libraries are. */
const PAGE_SIZE = 4096;

type Options = ZipCopyOptions & Pick<ZipEntryOptions, "comment">;
/** A change to a block of extra fields. */
type Edit = (block: Uint8Array) => Uint8Array;

/** A plan that may still lack what only a local header can tell. */
export interface Draft {
  plan: EntryPlan;
  /** Reads that header and completes the plan. If a read fails, it can be run again. */
  complete?: () => ReadTask<void>;
}

/** Where a planned entry's parts come from. */
interface Lineage {
  /** The entry whose headers it gets. */
  model: ZipEntry;
  /** The entry whose data it gets, if it is a copy. */
  source: ZipEntry | undefined;
  /** Whether the name stays as it is stored. */
  keepsName: boolean;
  /** The model's local header, if it has been read. */
  header?: StoredLocalHeader | undefined;
}

/** Changes `plan` in all that the model's central header tells, and leaves the rest to `complete`. */
export function inherit(planner: Planner, plan: EntryPlan, lineage: Lineage, options: Options): Required<Draft> {
  const { model, source } = lineage;
  inheritAttributes(
    plan,
    model,
    options.mode ?? (!lineage.keepsName && plan.name.includes("\\") ? model.mode : undefined),
  );
  // What a name's bytes mean depends on the host, so a new host calls for a new name as well.
  const keepsName = lineage.keepsName && plan.versionMadeBy === model.versionMadeBy && options.comment === undefined;
  inheritName(plan, model, keepsName, options.comment);

  const edits: Edit[] = [];
  if (!keepsName) edits.push((block) => withoutFields(block, NAME_FIELDS));
  if (!options.like) edits.push((block) => withoutFields(block, [ExtraId.zip64]));
  if (source?.index !== model.index || source.archive !== model.archive) {
    const extra = source?.extra ?? NO_BYTES;
    edits.push((block) => DATA_FIELDS.reduce((rest, id) => withField(rest, id, fieldOf(extra, id)), block));
  }
  const time = inheritTime(planner, plan, lineage, options);
  if (time) edits.push(time);
  if (options.extraFields) {
    const fields = [...options.extraFields];
    for (const id of new Set(fields.map((field) => field.id).reverse())) {
      const given = extraBlock(
        fields.filter((field) => field.id === id),
        NO_BYTES,
        plan.name,
      );
      edits.push((block) => withField(block, id, given));
    }
  }
  plan.centralExtra = edited(model.extra, edits);
  return { plan, complete: () => complete(planner, plan, lineage, edits, options) };
}

const edited = (block: Uint8Array, edits: Edit[]) => edits.reduce((rest, edit) => edit(rest), block);

/** This is no closure in `inherit`, since V8 makes a new prototype and hidden class for each generator function. */
function* complete(
  planner: Planner,
  plan: EntryPlan,
  lineage: Lineage,
  edits: Edit[],
  options: Options,
): ReadTask<void> {
  const { model } = lineage;
  // New contents may be there to repair a damaged entry. A copy of one fails when its data is read.
  const header = lineage.header ?? (yield* unlessDamaged(readLocalHeader(model)));
  const record = header && options.like ? yield* withDescriptor(model, header) : header;
  plan.localExtra = edited(record?.extra ?? model.extra, edits);
  if (options.alignment === undefined && !planner.options.partSize)
    inheritAlignment(planner, plan, model, record, options);
  if (options.like) inheritForm(plan, model, record, edits.length === 0, options);
  planner.checkLengths(plan);
}

function inheritAttributes(plan: EntryPlan, model: ZipEntry, mode: number | undefined): void {
  plan.versionMadeBy = model.versionMadeBy;
  plan.internalAttributes = model.internalAttributes;
  plan.externalAttributes = model.externalAttributes;
  if (mode === undefined) return;
  // A mode, or a backslash in a name, is only honoured in an entry from Unix, so either makes it one.
  const dosAttributes = model.externalAttributes & 0xffff & ~(mode & 0o200 ? DosAttribute.readOnly : 0);
  plan.externalAttributes = unixAttributes(model.mode & UnixMode.typeMask, mode) + dosAttributes;
  if (model.versionMadeBy >> 8 !== Host.unix) plan.versionMadeBy = (Host.unix << 8) | Version.latest;
}

function inheritName(plan: EntryPlan, model: ZipEntry, keepsName: boolean, newComment: string | undefined): void {
  plan.flags = (plan.flags & ~Flag.utf8) | (model.flags & Flag.utf8);
  if (keepsName) {
    plan.rawName = model.rawName;
    plan.comment = model.rawComment;
    return;
  }
  const comment = newComment ?? model.comment;
  plan.rawName = toBytes(plan.name);
  plan.comment = toBytes(comment);
  if (plan.rawName.length !== plan.name.length || plan.comment.length !== comment.length) plan.flags |= Flag.utf8;
}

/** Sets the DOS time, and gives the edit that brings the extra fields in line, if the time changes. */
function inheritTime(planner: Planner, plan: EntryPlan, { model, source }: Lineage, options: Options) {
  // ZipCrypto checks a password against the DOS time if there is a descriptor, so a copy's must stay.
  const isPinned = source !== undefined && checksPasswordByTime(source);
  plan.dosTime = (isPinned ? source : model).dosTime;
  if (source && options.mtime === undefined && plan.dosTime === model.dosTime) return undefined;

  const mtime = source ? Number(options.mtime ?? model.mtimeMs) : planner.mtimeOf(options);
  const { dos, field } = planner.time({ mtime, extendedTimestamp: true });
  if (!isPinned) plan.dosTime = dos;
  const wanted =
    isPinned || (options.extendedTimestamp ?? (options.like ? undefined : (planner.options.extendedTimestamp ?? true)));
  return (block: Uint8Array) => {
    if (wanted === false || field.length === 0) return withoutFields(block, TIME_FIELDS);
    if (findTime(block, 0, block.length, Time.modified, dos) === undefined) {
      return wanted ? withField(block, ExtraId.extendedTimestamp, field) : block;
    }
    const copy = copyOf(block);
    setModifiedTime(copy, mtime);
    return copy;
  };
}

/** Whether an entry's data can be decrypted only with its DOS time and a data descriptor. */
export function checksPasswordByTime(entry: ZipEntry): boolean {
  return entry.isEncrypted && entry.rawMethod !== Method.aes && (entry.flags & Flag.dataDescriptor) !== 0;
}

/** An entry that needed no padding shows nothing by itself, so it counts as aligned only if the writer aligns. */
function inheritAlignment(
  planner: Planner,
  plan: EntryPlan,
  model: ZipEntry,
  record: LocalRecord | undefined,
  options: Options,
): void {
  if (record === undefined || model.rawMethod !== Method.stored) return;
  const { alignment: usual = 1 } = planner.options;
  const offset = model.offset + record.bytes.length;
  const isDeliberate = isPadded(record.extra) || (usual > 1 && offset % PAGE_SIZE === 0);
  const own = isDeliberate ? alignmentAt(offset, record.extra) : 1;
  const shared = options.like ? (offset % usual === 0 ? usual : 1) : plan.alignment;
  plan.alignment = own % shared === 0 ? own : shared;
}

function inheritForm(
  plan: EntryPlan,
  model: ZipEntry,
  record: LocalRecord | undefined,
  isUnchanged: boolean,
  options: Options,
): void {
  plan.forceZip64 = options.zip64 === true;
  const isSameMethod = plan.method === model.rawMethod;
  const hadDescriptor = record ? announcesDescriptor(record) : (model.flags & Flag.dataDescriptor) !== 0;
  // Java refuses a stored entry with a descriptor, so one is not carried over to another method.
  if (hadDescriptor && isSameMethod) plan.flags |= Flag.dataDescriptor;
  if (plan.level !== "raw" && isSameMethod && !model.isEncrypted) {
    plan.versionNeeded = model.versionNeeded;
    plan.flags |= model.flags & Flag.deflateOptions;
  }
  const keepsZip64 = options.zip64 !== false;
  const { directory } = model.archive;
  const isWhole =
    record !== undefined &&
    isUnchanged &&
    options.zip64 === undefined &&
    hadDescriptor === ((plan.flags & Flag.dataDescriptor) !== 0) &&
    findDisagreements(model, record).length === 0;
  plan.kept = {
    localHeader: isWhole ? record.bytes : undefined,
    hasLocalZip64: keepsZip64 && record !== undefined && hasExtraField(record.extra, ExtraId.zip64),
    wideFields: WIDE_FIELDS.filter((field) => keepsZip64 && directory.uint32(model.header, field) === MAX_UINT32),
    descriptor: keepsZip64 ? record?.descriptor : undefined,
  };
}
