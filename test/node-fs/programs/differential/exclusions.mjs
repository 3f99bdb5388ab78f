// What the differential test does not hold against us.
import { isDeepStrictEqual } from "node:util";
import { nodeMajor } from "../support.mjs";

const errorOf = ({ threw, rejected, calledBack }) => threw ?? rejected ?? calledBack ?? undefined;
const isDescriptor = (fd) => Number.isInteger(fd) && fd >= 0 && fd < 2 ** 31;
const isTree = ({ name, args }) => (name === "readdir" || name === "opendir") && Boolean(args[1]?.recursive);

/** Whether two outcomes agree once these fields of their errors are left out. */
function agreeWithout(fields, ...outcomes) {
  const drop = (key, value) => (fields.includes(key) ? undefined : typeof value === "bigint" ? `${value}n` : value);
  return isDeepStrictEqual(...outcomes.map((outcome) => JSON.parse(JSON.stringify(outcome, drop))));
}

/**
 * Node gives no answer to copy where it trips over an argument that it does not check: it crashes, or throws a
 * `TypeError` of the language. Node 26 writes a file on another thread, so there a late abort is a race.
 */
export function hasOracle({ name, outcome, hasLateAbort }) {
  const error = errorOf(outcome);
  const isRace = nodeMajor >= 26 && hasLateAbort && /^(write|append)File$/.test(name);
  return !outcome.crashed && !isRace && (error === undefined || error.code !== undefined);
}

/** The rows of docs/disk-differences.md that these calls can reach. Each is given the disk's call and our outcome. */
const LISTED = {
  "`copyFile` of a directory deletes the destination": ({ name, outcome }, ours) =>
    name === "copyFile" && errorOf(outcome)?.code === "EISDIR" && agreeWithout(["changes"], outcome, ours),
  "a recursive `opendir` loses entries once its buffer is full": (call) =>
    call.name === "opendir" && isTree(call) && call.args[1].bufferSize === 1,
  "the callback form of `writeFile` fails where it may not write, even with no bytes": (
    { name, form, args, outcome },
    ours,
  ) =>
    /^(write|append)File$/.test(name) &&
    form === "callback" &&
    errorOf(outcome)?.code === "EBADF" &&
    !errorOf(ours) &&
    Buffer.from(args[1], args[2]?.encoding ?? args[2]).length === 0,
  "a failed `opendirSync` leaves `path` out": ({ name, outcome }, ours) =>
    name === "opendir" && !errorOf(outcome)?.path && agreeWithout(["path", "message"], outcome, ours),
  "`readFile` of a descriptor does not call back with the error of a failed read": (
    { name, form, args, outcome },
    ours,
  ) =>
    name === "readFile" &&
    form === "callback" &&
    typeof args[0] === "number" &&
    (/^(Buffer )?$/.test(outcome.gave) || outcome.calledBack?.code === "ERR_INVALID_ARG_TYPE") &&
    errorOf(ours) !== undefined,
  "a recursive `mkdir` that fails blames an ancestor when async": ({ name, form, args, outcome }, ours) =>
    name === "mkdir" && form !== "sync" && args[1]?.recursive && errorOf(outcome)?.errno && errorOf(ours)?.errno,
  "`throwIfNoEntry` covers `ENOTDIR`": ({ args, outcome }, ours) =>
    nodeMajor > 20 && args[1]?.throwIfNoEntry === false && !errorOf(outcome) && errorOf(ours)?.code === "ENOTDIR",
  "a `read` of no bytes does not check the type of the descriptor": ({ name, args, outcome }, ours) =>
    nodeMajor > 20 && name === "read" && outcome.gave === 0 && !isDescriptor(args[0]) && errorOf(ours),
  "`rmdir` refuses `recursive`": ({ name, args }) =>
    name === "rmdir" && nodeMajor >= 26 && args[1]?.recursive !== undefined,
};

export const isListed = (call, ours) => Object.values(LISTED).some((applies) => applies(call, ours));

/** The functions that stay with the disk if they were taken before the mount, as docs/node-fs.md says. */
export function missesMount({ name, form, args }) {
  if (/^(opendir|Dir|(promises\.)?watch|watchFile|unwatchFile|openAsBlob(Sync)?)$/.test(name)) return true;
  if (name === "cp") return args[2]?.recursive === true;
  if (name === "readableWebStream") return nodeMajor <= 20 && args[0]?.type !== "bytes";
  if (nodeMajor < 26 || form !== "callback") return false;
  return /^(write|append)File$/.test(name) || (name === "readFile" && (args[1]?.flag ?? "r") !== "r");
}
