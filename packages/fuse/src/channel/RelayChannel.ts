import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import type { Channel } from "./Channel.ts";

/** A channel on a socket to a relay: a process that holds `/dev/fuse` where this one cannot. See `relayCommand`. */
export class RelayChannel implements Channel {
  private readonly socket: Duplex & Partial<Pick<Socket, "ref" | "unref">>;

  constructor(socket: Duplex) {
    this.socket = socket;
  }

  start(onMessage: (message: Buffer) => void, onEnd: (error?: unknown) => void): void {
    const { socket } = this;
    let chunks: Uint8Array[] = [];
    let [length, needed] = [0, 4];
    socket.on("data", (chunk: Buffer) => {
      chunks.push(chunk);
      length += chunk.length;
      if (length < needed) return;
      // Every message starts with its own length.
      let rest = chunks.length === 1 ? chunk : Buffer.concat(chunks);
      for (;;) {
        needed = rest.length < 4 ? 4 : rest.readUInt32LE(0);
        if (rest.length < needed) break;
        onMessage(rest.subarray(0, needed));
        rest = rest.subarray(needed);
      }
      [chunks, length] = [rest.length === 0 ? [] : [rest], rest.length];
    });
    // A relay that ends with replies unread resets the socket. That is an ending like any other.
    socket.on("error", () => {}).on("end", () => socket.destroy());
    if (socket.closed) onEnd();
    else socket.on("close", () => onEnd());
  }

  send(message: Buffer): void {
    if (this.socket.writable) this.socket.write(message);
  }

  /** The relay tells by a notice's content that it has to be written from another thread. */
  sendInBackground(notice: Buffer): void {
    this.send(notice);
  }

  setReferenced(isReferenced: boolean): void {
    if (isReferenced) this.socket.ref?.();
    else this.socket.unref?.();
  }

  /** The relay exits when its input ends, and that closes the socket. */
  close(): void {
    this.setReferenced(true);
    if (this.socket.writable) this.socket.end().resume();
  }

  abort(): void {
    this.socket.destroy();
  }
}
