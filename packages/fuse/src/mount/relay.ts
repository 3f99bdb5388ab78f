// A relay is a second Node process that holds `/dev/fuse` and passes its messages over a socket. It is needed where the
// device has to be opened by another process: inside a user namespace, or by `fusermount3`. Node cannot be sent such a
// descriptor, because its IPC channel aborts on any that is not a socket, but a new process can inherit it.
import { DEVICE_POLLER_SOURCE } from "@portafs/fslib/internals";
import { REQUEST_BUFFER_SIZE } from "../protocol/constants.ts";
import { type MountFlags, mountArguments } from "./mount-command.ts";
import { requireProgram } from "./requirements.ts";

// This is text because it runs in a process that has none of this package's files. It polls the device, and writes the
// notices that may block from another thread, as `DeviceChannel` does. The device stays open while such a write lasts,
// so after the server has gone the relay fails every request itself until the write ends.
const RELAY = `
const fs = require("node:fs"), net = require("node:net");
const [socketFd, source] = process.argv.slice(1).map((argument) => JSON.parse(argument));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"]) process.on(signal, () => {});
process.title = "portafs-relay";

function mount(args) {
  const device = fs.openSync("/dev/fuse", "r+");
  const { error, status } = require("node:child_process").spawnSync("mount", args, { stdio: ["ignore", 2, 2, device] });
  if (error || status !== 0) throw error ?? new Error("mount failed");
  return device;
}
let device;
try {
  device = typeof source === "number" ? source : mount(source);
} catch (error) {
  fs.writeSync(2, "portafs: cannot mount: " + error.message + "\\n");
  process.exit(1);
}

const FORGET = 2, INTERRUPT = 36, BATCH_FORGET = 42, INVAL_ENTRY = 3;
const unanswered = new Set(), notices = [];
let hasEnded = false;

function send(message) {
  unanswered.delete(message.readBigUInt64LE(8));
  try {
    fs.writeSync(device, message);
  } catch {}
}
function refuse(unique) {
  const reply = Buffer.alloc(16);
  reply.writeUInt32LE(16);
  reply.writeInt32LE(-require("node:os").constants.errno.ENOTCONN, 4);
  reply.writeBigUInt64LE(unique, 8);
  send(reply);
}
function notify() {
  if (notices.length > 0) fs.write(device, notices[0], () => (notices.shift(), hasEnded ? process.exit() : notify()));
}
function end() {
  hasEnded = true;
  if (notices.length === 0) process.exit();
  unanswered.forEach(refuse);
}

let chunks = [], length = 0, needed = 4;
const socket = new net.Socket({ fd: socketFd, allowHalfOpen: true }).on("error", end).on("end", end);
process.on("SIGUSR2", end);
socket.on("data", (chunk) => {
  chunks.push(chunk);
  if ((length += chunk.length) < needed) return;
  let rest = chunks.length === 1 ? chunk : Buffer.concat(chunks);
  while (rest.length >= (needed = rest.length < 4 ? 4 : rest.readUInt32LE(0))) {
    const message = rest.subarray(0, needed);
    rest = rest.subarray(needed);
    const isNotice = message.readBigUInt64LE(8) === 0n;
    const mayBlock = isNotice && (message.readInt32LE(4) === INVAL_ENTRY || message.readBigInt64LE(24) >= 0n);
    if (!mayBlock) send(message);
    else if (notices.push(message) === 1) notify();
  }
  [chunks, length] = [rest.length === 0 ? [] : [rest], rest.length];
});

const poll = ${DEVICE_POLLER_SOURCE};
const buffer = Buffer.allocUnsafeSlow(${REQUEST_BUFFER_SIZE});
function onRequest(size) {
  const unique = buffer.readBigUInt64LE(8);
  if (![FORGET, INTERRUPT, BATCH_FORGET].includes(buffer.readUInt32LE(4))) unanswered.add(unique);
  if (hasEnded) unanswered.forEach(refuse);
  else socket.write(Buffer.from(buffer.subarray(0, size)));
}
poll(device, buffer, onRequest).on("error", () => process.exit()).resume();
`;

/** The caller's `NODE_OPTIONS` could load code into the relay that uses the mount. */
function nodeCommand(socket: number, source: unknown): string[] {
  const node = [process.execPath, "--no-deprecation", "--input-type=commonjs", "-e", RELAY];
  // The relay must find `mount` even under a `PATH` that holds only a project's own tools.
  const path = `PATH=${[process.env.PATH || [], "/usr/bin", "/bin"].flat().join(":")}`;
  return [
    requireProgram("env", "coreutils"),
    "-u",
    "NODE_OPTIONS",
    path,
    ...node,
    String(socket),
    JSON.stringify(source),
  ];
}

/**
 * The command for a relay that mounts on `directory` itself. It must run as the root of its namespace, with a socket
 * to a `RelayChannel` at descriptor `socket`. It ignores the terminal's signals, and exits when the socket or the mount
 * ends. If it cannot mount, it says why on standard error and exits with 1.
 */
export function relayCommand(directory: string, options: MountFlags & { socket: number }): string[] {
  return nodeCommand(options.socket, mountArguments(directory, options, 0, 0));
}

/** The command for a relay that inherits a mounted `/dev/fuse`, whose descriptor is to be appended as an argument. */
export function inheritingRelayCommand(socket: number): string[] {
  return nodeCommand(socket, undefined).slice(0, -1);
}
