import type { FakeFS, PortablePath } from "@portafs/fslib";
import { runPromise } from "@portafs/io";
import type { Channel } from "../channel/Channel.ts";
import type { ServeOptions } from "./options.ts";
import { ServedFS } from "./ServedFS.ts";
import { Server } from "./Server.ts";

/** Serves a file system on a channel to a mount that was made elsewhere. Resolves once the mount is live. */
export async function serve(fs: FakeFS<PortablePath>, channel: Channel, options: ServeOptions = {}): Promise<Server> {
  let server: Server;
  try {
    server = new Server(await runPromise(ServedFS.of(fs, options)), channel);
  } catch (error) {
    channel.close();
    throw error;
  }
  await server.ready;
  return server;
}
