const KEY = "portafs.cwd";
const HEADER_SIZE = 8;
const MAX_PATH_SIZE = 1 << 16;
const [VERSION, LENGTH] = [0, 1];

/** The main thread's virtual working directory, in memory that all of its workers see. Only the main thread writes. */
export class SharedCwd {
  readonly isWriter: boolean;
  private readonly header: Int32Array;
  private readonly text: Buffer;
  private version = 0;
  private directory: string | undefined;

  constructor() {
    const { getEnvironmentData, setEnvironmentData, isMainThread } = process.getBuiltinModule("node:worker_threads");
    const memory = (getEnvironmentData(KEY) ?? new SharedArrayBuffer(HEADER_SIZE + MAX_PATH_SIZE)) as SharedArrayBuffer;
    setEnvironmentData(KEY, memory);
    this.isWriter = isMainThread;
    this.header = new Int32Array(memory, 0, 2);
    this.text = Buffer.from(memory, HEADER_SIZE);
  }

  /** The version is odd while the text changes, so that a reader can tell a torn read and try again. */
  write(directory: string | undefined): void {
    Atomics.add(this.header, VERSION, 1);
    Atomics.store(this.header, LENGTH, this.text.write(directory ?? ""));
    Atomics.add(this.header, VERSION, 1);
  }

  read(): string | undefined {
    for (;;) {
      const version = Atomics.load(this.header, VERSION);
      if (version === this.version) return this.directory;
      const directory = this.text.toString("utf8", 0, Atomics.load(this.header, LENGTH));
      if (version % 2 !== 0 || version !== Atomics.load(this.header, VERSION)) continue;
      this.version = version;
      this.directory = directory || undefined;
    }
  }
}
