// Glob patterns as `fs.glob` and `path.matchesGlob` read them: `*`, `?`, `[a-z]`, `**`, `{a,b}`, `{1..9}` and the
// extended groups such as `!(a|b)`. A backslash separates on every system, so `[*]` is the way to match a star.
import { npath } from "@portafs/ppath";

/** The segment that matches any number of directories. */
export const GLOBSTAR: unique symbol = /* @__PURE__ */ Symbol("**");

/** A literal name, a test of names, or the globstar. A trailing slash leaves an empty name, which asks for a directory. */
export type GlobSegment = string | RegExp | typeof GLOBSTAR;

/** A pattern without braces, split at its slashes. `root` is empty unless the pattern is absolute. */
export interface GlobPattern {
  root: string;
  segments: GlobSegment[];
}

/** Options of `globMatcher`. */
export interface GlobOptions {
  /** Lets wildcards match names that start with a dot. */
  dot?: boolean | undefined;
}

/** Gives one pattern for each alternative of the braces. Syntax that is left unclosed is literal text. */
export function parseGlob(pattern: string, { dot = false }: GlobOptions = {}): GlobPattern[] {
  if (pattern === "") return [];
  return expandBraces(pattern.replaceAll("\\", "/")).map((alternative) => {
    const { root, names } = splitPath(alternative);
    return { root, segments: names.map((name) => parseSegment(name, dot)) };
  });
}

/** Gives a test of whether a normalized path matches any of the patterns, in the syntax of `fs.glob`. It looks at no file. */
export function globMatcher(patterns: readonly string[], options: GlobOptions = {}): (path: string) => boolean {
  const parsed = patterns.flatMap((pattern) => parseGlob(pattern, options));
  return (path) => {
    const { root, names } = splitPath(path.replaceAll(npath.sep, "/"));
    return parsed.some((pattern) => pattern.root === root && matchesNames(pattern.segments, names, options));
  };
}

function splitPath(path: string): { root: string; names: string[] } {
  const { root } = npath.parse(path);
  return { root, names: path.slice(root.length).split(/\/+/) };
}

/** Tracks every count of names that the segments so far can match, so that globstars never backtrack. */
function matchesNames(segments: GlobSegment[], names: string[], { dot }: GlobOptions): boolean {
  let counts = new Set([0]);
  for (const [index, segment] of segments.entries()) {
    const next = new Set<number>();
    for (const count of counts) {
      const name = names[count];
      if (name === undefined) continue;
      if (segment === GLOBSTAR) {
        // A final globstar matches what is in a directory, but not the directory's bare name.
        if (index < segments.length - 1) next.add(count);
        for (let end = count; end < names.length && (dot || !names[end]!.startsWith(".")); end++) next.add(end + 1);
      } else if (typeof segment === "string" ? segment === name : segment.test(name)) {
        next.add(count + 1);
      }
    }
    counts = next;
  }
  return counts.has(names.length) || (names.at(-1) === "" && counts.has(names.length - 1));
}

const BRACES = /\{(?:([^{}]*,[^{}]*)|(-?\d+|[a-z])\.\.(-?\d+|[a-z])(?:\.\.-?(\d+))?)\}/i;

/** Expands the innermost braces first. They may hold slashes, so this comes before the split into segments. */
function expandBraces(pattern: string): string[] {
  const match = BRACES.exec(pattern);
  if (!match) return [pattern];
  const [whole, list, first, last, step] = match;
  const [before, after] = [pattern.slice(0, match.index), pattern.slice(match.index + whole.length)];
  const choices = list?.split(",") ?? expandRange(first!, last!, Number(step) || 1);
  if (!choices) return expandBraces(after).map((rest) => before + whole + rest);
  return [...new Set(choices.flatMap((choice) => expandBraces(before + choice + after)))];
}

/** Gives `undefined` unless both ends are numbers or both are letters. */
function expandRange(first: string, last: string, step: number): string[] | undefined {
  const isNumeric = /\d/.test(first);
  if (isNumeric !== /\d/.test(last)) return undefined;
  const [from, to] = isNumeric ? [Number(first), Number(last)] : [first.charCodeAt(0), last.charCodeAt(0)];
  const width = /^-?0\d/.test(first) || /^-?0\d/.test(last) ? Math.max(first.length, last.length) : 0;
  return Array.from({ length: Math.floor(Math.abs(to - from) / step) + 1 }, (_, index) => {
    const value = from + Math.sign(to - from) * step * index;
    if (!isNumeric) return String.fromCharCode(value);
    return value < 0 ? `-${String(-value).padStart(width - 1, "0")}` : String(value).padStart(width, "0");
  });
}

/** A bracket expression, the opening of an extended group, a run of stars, or any one character. */
const TOKEN = /\[(?:[!^]|(?![!^]))(?:\[:[a-z]+:\]|.)(?:\[:[a-z]+:\]|[^\]])*\]|[!?*+@]\(|\*+(?!\()|./gsu;
const CLASS_MEMBER = /\[:([a-z]+):\]|(.)-(.)|./gsu;
const NOT_HIDDEN = "(?!^\\.)";

const POSIX_CLASSES: Record<string, string | undefined> = {
  alnum: "\\p{L}\\p{Nl}\\p{Nd}",
  alpha: "\\p{L}\\p{Nl}",
  ascii: "\\x00-\\x7f",
  blank: "\\p{Zs}\\t",
  cntrl: "\\p{Cc}",
  digit: "\\p{Nd}",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  lower: "\\p{Ll}",
  print: "\\P{C}",
  punct: "\\p{P}",
  space: "\\s",
  upper: "\\p{Lu}",
  word: "\\p{L}\\p{Nl}\\p{Nd}\\p{Pc}",
  xdigit: "0-9A-Fa-f",
};

const escapeCharacter = (character: string) => `\\u{${character.codePointAt(0)!.toString(16)}}`;

function parseSegment(text: string, dot: boolean): GlobSegment {
  if (text === "**") return GLOBSTAR;
  if (!/[*?[(]/.test(text)) return text;
  // Stars alone need a name. An extended group may also match the empty one after a final slash.
  const translated = /^\*+$/.test(text) ? `${NOT_HIDDEN}.+` : translate(text.match(TOKEN)!, "");
  // Literal characters are all escaped, so this text can only be the guard.
  const source = dot ? translated.replaceAll(NOT_HIDDEN, "") : translated;
  const ignoresCase = process.platform === "win32" || process.platform === "darwin";
  return new RegExp(`^(?!\\.\\.?$)${source}$`, ignoresCase ? "isu" : "su");
}

/** Gives the source of a regular expression. `following` is the source of what comes after these tokens. */
function translate(tokens: string[], following: string): string {
  let source = "";
  for (const [index, token] of tokens.entries()) {
    const group = /^.\($/.test(token) ? readGroup(tokens, index + 1) : undefined;
    if (group) {
      const rest = translate(tokens.slice(group.end), following);
      const choices = `(?:${group.choices.map((choice) => translate(choice, rest + following)).join("|")})`;
      // In Node, the star of `!(a)*` must match something for a name to be left out, so `a` matches and `ab` does not.
      const after = index === 0 && tokens.slice(group.end).join("") === "*" ? ".+" : rest;
      if (token === "!(") return `${source}(?!${choices}${after}${following}$)${NOT_HIDDEN}.*${rest}`;
      // Node keeps hidden names out only at the start of a segment, so `?(a)*` matches them.
      return source + choices + (token === "@(" ? "" : token[0]) + rest.replaceAll(NOT_HIDDEN, "");
    }
    source += translateToken(token);
  }
  return source;
}

/** Splits an extended group at its bars. Gives `undefined` if the group is never closed. */
function readGroup(tokens: string[], start: number): { choices: string[][]; end: number } | undefined {
  const choices: string[][] = [[]];
  for (let index = start, depth = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (/^.\($/.test(token)) depth++;
    if (token === ")" && depth-- === 0) return { choices, end: index + 1 };
    if (token === "|" && depth === 0) choices.push([]);
    else choices.at(-1)!.push(token);
  }
  return undefined;
}

function translateToken(token: string): string {
  if (/^\*+$/.test(token)) return `${NOT_HIDDEN}.*`;
  if (token === "?") return `${NOT_HIDDEN}.`;
  if (token.length > 1 && token.startsWith("[")) return translateClass(token.slice(1, -1));
  return token.length > 1 && token.endsWith("(") ? [...token].map(translateToken).join("") : escapeCharacter(token);
}

function translateClass(text: string): string {
  // Brackets around one character only quote it, so `[.]env` matches a hidden file.
  if (text.length === 1) return escapeCharacter(text);
  const isNegated = /^[!^]/.test(text);
  const members = text.slice(isNegated ? 1 : 0).replace(CLASS_MEMBER, (member, name, from, to) => {
    if (name) return Object.hasOwn(POSIX_CLASSES, name) ? POSIX_CLASSES[name]! : "";
    if (!from) return escapeCharacter(member);
    return from.codePointAt(0) > to.codePointAt(0) ? "" : `${escapeCharacter(from)}-${escapeCharacter(to)}`;
  });
  return `${NOT_HIDDEN}[${isNegated ? "^" : ""}${members}]`;
}
