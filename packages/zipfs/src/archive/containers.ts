// File formats that are ZIP archives with rules of their own, known by the ending of the archive's name.

/** What a format asks of the entries that are added to it. */
export interface Container {
  /** The names that its readers look for at the start, in order. One of them is `key`, without which none is moved. */
  leading: readonly RegExp[];
  key: RegExp;
  /** The files that its readers use in place, and so need stored. */
  stored?: RegExp;
  /** The multiple at which the data of a stored file starts. */
  alignment?: number;
}

/** EPUB OCF 4.3 and OpenDocument part 2, 3.3: it is first, stored, unencrypted, and has no extra field. */
export const MIMETYPE = "mimetype";
const WITH_MIMETYPE = /\.(epub|od[bcfgimpst]|ot[cfghimpst]|s[xt][cdiw]|ora|kra|idml|asic[es]|sc[es]|bdoc)$/i;
const IS_MIMETYPE = /^mimetype$/;

/** `JarInputStream` finds the manifest only as the first file, and signatures only right after it. */
const JAVA = /\.(jar|war|ear|sar|hpi|jpi)$/i;
const MANIFEST = /^META-INF\/MANIFEST\.MF$/i;
const JAVA_LEADING = [/^META-INF$/i, MANIFEST, /^META-INF\/[^/]+\.(SF|RSA|DSA|EC)$/i];

const ANDROID = /\.apk$/i;
const NATIVE_LIBRARY = /^lib\/[^/]+\/[^/]+\.so$/;
const MAPPED_BY_ANDROID = /^resources\.arsc$|^lib\/[^/]+\/[^/]+\.so$/;
/** Android maps a stored native library into memory, and its pages are of up to 16 KiB. */
const PAGE_ALIGNMENT = 16384;

/** The rules that hold in an archive of this name, if any. */
export function containerOf(name = ""): Container | undefined {
  if (WITH_MIMETYPE.test(name)) return { leading: [IS_MIMETYPE], key: IS_MIMETYPE };
  // Spring Boot's launcher refuses a nested jar that is compressed.
  if (JAVA.test(name)) return { leading: JAVA_LEADING, key: MANIFEST, stored: /\.jar$/i };
  if (!ANDROID.test(name)) return undefined;
  return { leading: JAVA_LEADING, key: MANIFEST, stored: MAPPED_BY_ANDROID, alignment: 4 };
}

/** The alignment of a new file, where it differs from that of the others. */
export function ownAlignment(container: Container | undefined, path: string): number | undefined {
  return container?.alignment !== undefined && NATIVE_LIBRARY.test(path) ? PAGE_ALIGNMENT : undefined;
}
