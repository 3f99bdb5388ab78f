// Finds the programs that a command line of a POSIX shell names by path ("Shell Command Language" in POSIX.1).
// Only a literal word in the place of a command is replaced. At syntax that is not known here, the rest is left as it is.

/** What to put in place of the paths in a command line. Each function gives `undefined` to leave its word alone. */
export interface Replacements {
  program(path: string): string[] | undefined;
  /** For the operand of `sh`. */
  script(path: string): string | undefined;
  /** For the operand of `cd`. */
  directory(path: string): string | undefined;
  /** Goes before any value that the line gives to `NODE_OPTIONS`. */
  nodeOptions: string;
}

const SUBSTITUTION = String.raw`\$\([^()'"\x60\\#]*\)`;
const EXPANSION = String.raw`\$\{[\w@#?*!-]+\}|${SUBSTITUTION}|\$(?![({'"])`;
const QUOTED = String.raw`\\[^\n]|'[^']*'|"(?:[^"\\\x60$]|\\[^]|${EXPANSION}|\$(?=["']))*"`;
const TOKEN = [
  String.raw`(?<blank>[ \t]+|\\\n|#[^\n]*)`,
  String.raw`(?<redirection>\d*(?:>[>&|]?|<(?!<)[>&]?)(?![(<]))`,
  String.raw`(?<operator>&&|\|\||&(?!>)|[;|)\n]|\((?!\())`,
  String.raw`(?<word>(?:[^ \t\n;&|()<>'"\\\x60$]|${QUOTED}|${EXPANSION})+)(?=[ \t\n;&|)<>]|$)`,
].join("|");

/** After these, the next word is still a command. */
const PREFIXES = /^(if|then|elif|else|while|until|do|!|\{|time|exec|command|env|nohup)$/;
/** After these, words follow other rules. */
const OTHER_GRAMMAR = /^(case|\[\[|function|alias)$/;
const MAY_CHANGE_DIRECTORY = /^(cd|pushd|popd|eval|source|builtin|\.|-.*)$/;

/** Whether a program is a shell of this language. */
export const isShell = (path: string): boolean => /(^|\/)(a|ba|da|k|z)?sh$/.test(path);

/** Makes any text one word. */
export const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** The text of a word, or `undefined` if the shell would expand some of it. */
function literal(word: string): string | undefined {
  let isLiteral = true;
  const text = word.replace(
    /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"|[$*?[~]|\{(?=.)/gs,
    (_, escaped, single, double?: string) => {
      if (double === undefined ? (escaped ?? single) === undefined : /[$\n]/.test(double)) isLiteral = false;
      return escaped ?? single ?? double?.replace(/\\(["\\`])/g, "$1") ?? "";
    },
  );
  return isLiteral ? text : undefined;
}

/** Rewrites the command line in each `$(...)` of a word. */
function rewriteSubstitutions(word: string, rewrite: (line: string) => string, isQuoted = false): string {
  const quotes = isQuoted ? "" : String.raw`'[^']*'|"(?:[^"\\]|\\[^])*"|`;
  return word.replace(new RegExp(String.raw`\\[^]|${quotes}${SUBSTITUTION}`, "g"), (part) => {
    if (part.startsWith("$")) return `$(${rewrite(part.slice(2, -1))})`;
    return part.startsWith('"') ? rewriteSubstitutions(part, rewrite, true) : part;
  });
}

/** Rewrites a command line that starts in `cwd`, if that is known. */
export function rewriteCommandLine(line: string, cwd: string | undefined, replacements: Replacements): string {
  // In a loop, a word may run after a `cd` that stands later in the line.
  const mayRepeat = /\b(while|until|for)\b/.test(line) && /\b(cd|pushd|eval|source)\b|(^|\s)\.\s/.test(line);
  /** The shell's working directory, while it is certain. After a `cd` that may fail, that lasts only along a chain of `&&`. */
  let directory = mayRepeat ? undefined : cwd;
  let hasMoved = false;
  /** Whether every `cd` so far is sure to have run, and to have found its directory. */
  let movedSurely = true;
  let isSureToRun = true;
  let isInCompound = false;
  let command: string | undefined;
  let expected: "command" | "script" | "directory" | "assignment" | "argument" = "command";
  let isRedirected = false;
  let isUnconditional = true;

  const locate = (path: string | undefined) =>
    path?.startsWith("/") ? path : path && directory !== undefined ? `${directory}/${path}` : undefined;

  function rewriteCommand(word: string, text: string | undefined): string | undefined {
    if (PREFIXES.test(word)) {
      isUnconditional = false;
      isInCompound = true;
      return undefined;
    }
    command = text;
    expected =
      text === "cd" ? "directory" : text === "export" ? "assignment" : isShell(text ?? "") ? "script" : "argument";
    if (text === "cd") hasMoved = true;
    else if (text === undefined || MAY_CHANGE_DIRECTORY.test(text)) directory = undefined;
    const path = text?.includes("/") ? locate(text) : undefined;
    return path && replacements.program(path)?.map(quote).join(" ");
  }

  function rewriteWord(word: string): string | undefined {
    if (/^[A-Za-z_]\w*=/.test(word) && (expected === "command" || expected === "assignment")) {
      const { nodeOptions } = replacements;
      return nodeOptions ? word.replace(/^NODE_OPTIONS=/, (name) => name + quote(`${nodeOptions} `)) : undefined;
    }
    const text = literal(word);
    if (expected === "command") return rewriteCommand(word, text);
    const role = expected;
    if (role !== "script" && role !== "directory") return undefined;
    expected = "argument";
    const path = text?.startsWith("-") ? undefined : locate(text);
    if (role === "directory") directory = isUnconditional ? path : undefined;
    const replacement = path && replacements[role](path);
    if (role === "directory") movedSurely &&= isSureToRun && !isInCompound && Boolean(replacement);
    return replacement && quote(replacement);
  }

  function endCommand(operator: string): void {
    const isSequence = operator === ";" || operator === "\n";
    const staysInShell = isSequence || operator === "||" || (operator === "|" && command !== "cd");
    if ((hasMoved && operator !== "&&" && !(movedSurely && staysInShell)) || expected === "directory")
      directory = undefined;
    isSureToRun = isSequence || (isSureToRun && operator === "&&" && command === "cd");
    command = undefined;
    expected = "command";
    isUnconditional = operator !== "||" && operator !== "|";
  }

  let result = "";
  let end = 0;
  let isEmpty = true;
  for (const { 0: token, groups } of line.matchAll(new RegExp(TOKEN, "gy"))) {
    const { redirection, operator, word } = groups!;
    if (word && OTHER_GRAMMAR.test(word) && expected === "command") break;
    // A newline after an operator only continues the line.
    if (operator && !(operator === "\n" && isEmpty)) endCommand(operator);
    if (word || redirection || operator) isEmpty = operator !== undefined && operator !== ")";
    const expanded = word && rewriteSubstitutions(word, (inner) => rewriteCommandLine(inner, directory, replacements));
    result += (expanded && !isRedirected && rewriteWord(expanded)) || expanded || token;
    if (word || redirection) isRedirected = Boolean(redirection);
    end += token.length;
  }
  return result + line.slice(end);
}
