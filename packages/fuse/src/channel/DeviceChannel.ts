import type { Socket } from "node:net";
import { NodeFS } from "@portafs/fslib";
import { devicePoller } from "@portafs/fslib/internals";
import { REQUEST_BUFFER_SIZE } from "../protocol/constants.ts";
import type { Channel } from "./Channel.ts";

/** The mount has gone, or the request that a reply is for has. */
const ENDINGS = new Set<unknown>(["ENODEV", "ECONNABORTED", "ENOENT"]);
const isEnding = (error: unknown) => ENDINGS.has((error as NodeJS.ErrnoException).code);

/**
 * A channel on a mounted descriptor of `/dev/fuse`, which it takes over.
 *
 * The event loop polls the descriptor. A blocking read would hold a thread of the pool for good, would wait its turn
 * behind the process's own calls on the mount, and would keep the process from exiting.
 */
export class DeviceChannel implements Channel {
  private readonly fd: number;
  private readonly disk = new NodeFS();
  private readonly notices: Buffer[] = [];
  private socket: Socket | undefined;
  private isClosing = false;

  constructor(fd: number) {
    this.fd = fd;
  }

  /** Whether another thread is writing a notice. That keeps the device open, even if the descriptor is closed. */
  get isNotifying(): boolean {
    return this.notices.length > 0;
  }

  start(onMessage: (message: Buffer) => void, onEnd: (error?: unknown) => void): void {
    const poll = devicePoller();
    const buffer = Buffer.allocUnsafeSlow(REQUEST_BUFFER_SIZE);
    let failure: unknown;
    this.socket = poll(this.fd, buffer, (length) => onMessage(buffer.subarray(0, length)))
      .on("error", (error) => {
        if (!isEnding(error)) failure = error;
      })
      .on("close", () => onEnd(failure))
      .resume();
  }

  send(message: Buffer): void {
    // Once the socket has closed, the descriptor's number may belong to another file.
    if (this.socket?.destroyed) return;
    try {
      this.disk.writeSync(this.fd, message, 0, message.length);
    } catch (error) {
      // The kernel refuses notices while the mount is going away. It has no cache left to correct then.
      const isNotice = message.readBigUInt64LE(8) === 0n;
      if (!isNotice && !isEnding(error)) throw error;
    }
  }

  sendInBackground(notice: Buffer): void {
    if (!this.isClosing && this.notices.push(notice) === 1) void this.writeNotices();
  }

  private async writeNotices(): Promise<void> {
    for (let notice = this.notices[0]; notice && !this.socket?.destroyed; notice = this.notices[0]) {
      // A notice fails if the kernel has already dropped what it is about.
      await this.disk.writePromise(this.fd, notice, 0, notice.length).catch(() => {});
      this.notices.shift();
    }
    if (this.isClosing) this.abort();
  }

  setReferenced(isReferenced: boolean): void {
    if (isReferenced) this.socket?.ref();
    else this.socket?.unref();
  }

  /** Goes on reading until the notice under way is written, because that may be waiting for a reply. */
  close(): void {
    this.isClosing = true;
    this.notices.splice(1);
    this.setReferenced(true);
    if (!this.isNotifying) this.abort();
  }

  abort(): void {
    this.socket?.destroy();
  }
}
