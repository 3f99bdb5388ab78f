// The two ways of making a mount that the whole system sees.
import type { Socket } from "node:net";
import { NodeFS } from "@portafs/fslib";
import type { Channel } from "../channel/Channel.ts";
import { DeviceChannel } from "../channel/DeviceChannel.ts";
import { RelayChannel } from "../channel/RelayChannel.ts";
import type { ServedFS } from "../server/ServedFS.ts";
import { Server } from "../server/Server.ts";
import { spawnFusermountRelay } from "./fusermount.ts";
import { type MountFlags, mountArguments } from "./mount-command.ts";
import { unmountCommand } from "./mount-table.ts";
import { complaintOf, run } from "./programs.ts";
import { findProgram, mountError, openDevice, requireFuse } from "./requirements.ts";
import { startWatchdog } from "./watchdog.ts";

/** A live mount. */
export interface Connection {
  readonly server: Server;
  readonly channel: Channel;
}

const flagsOf = (served: ServedFS): MountFlags => ({
  readOnly: served.isReadOnly,
  allowOther: served.options.allowOther,
});

/** Mounts as root, with the device in this process. */
export async function connectDirectly(served: ServedFS, directory: string): Promise<Connection> {
  const mount = findProgram("mount");
  if (mount === undefined) throw mountError("ENOENT", "the program 'mount', from util-linux, is not installed");
  const fd = openDevice();
  const args = mountArguments(directory, flagsOf(served), 0, process.getegid!());
  const complaint = await run([mount, ...args], fd);
  if (complaint !== undefined) {
    new NodeFS().closeSync(fd);
    throw mountError("EPERM", `cannot mount at '${directory}' (a container needs CAP_SYS_ADMIN): ${complaint}`);
  }
  const channel = new DeviceChannel(fd);
  try {
    const server = new Server(served, channel);
    await server.ready;
    void server.closed.then(startWatchdog(unmountCommand(directory, true)));
    return { server, channel };
  } catch (error) {
    channel.abort();
    await run(unmountCommand(directory));
    throw error;
  }
}

/** Mounts as an ordinary user, with the device in a relay. */
export async function connectThroughFusermount(served: ServedFS, directory: string): Promise<Connection> {
  await requireFuse();
  const relay = spawnFusermountRelay(directory, flagsOf(served));
  const ended = complaintOf(relay);
  const channel = new RelayChannel(relay.stdio[3] as Socket);
  try {
    const server = new Server(served, channel);
    await server.ready;
    void server.closed.then(startWatchdog(["kill", "-USR2", String(relay.pid)]));
    relay.unref();
    (relay.stderr as Socket).unref();
    return { server, channel };
  } catch (error) {
    channel.close();
    const complaint = await ended;
    if (complaint === undefined) throw error;
    const alternative = "'portafs exec' gives one program a mount without fusermount3";
    throw mountError("EPERM", `cannot mount at '${directory}': ${complaint}. ${alternative}`);
  }
}
