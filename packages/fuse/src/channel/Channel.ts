/** Carries whole messages between the kernel and a server. */
export interface Channel {
  /**
   * Starts reading. A message is valid only during its call. `onEnd` is called once, when the mount has gone or the
   * channel has closed, with an error if something else went wrong.
   */
  start(onMessage: (message: Buffer) => void, onEnd: (error?: unknown) => void): void;
  /** Sends a reply, or a notice for which the kernel takes no lock. */
  send(message: Buffer): void;
  /**
   * Sends a notice for which the kernel may wait on a lock. A program can hold that lock until its own request is
   * answered, so such a notice must never be written by the thread that answers.
   */
  sendInBackground(notice: Buffer): void;
  /** Whether the channel keeps the process alive. */
  setReferenced(isReferenced: boolean): void;
  /** Ends the connection. Whatever a program then asks of the mount fails with `ENOTCONN`. */
  close(): void;
  /** Closes the descriptor before returning, for a process that is about to exit. */
  abort(): void;
}
