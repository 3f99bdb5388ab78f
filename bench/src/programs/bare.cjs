// How fast Node can do a job with our codecs and no copy engine: no plan, no check of any name, no clean-up, and no turn of
// the event loop while unpacking. It is the bound for the races of whole processes, and unsafe for any other use.
const fs = require("node:fs");
const { isMainThread, parentPort, Worker, workerData } = require("node:worker_threads");

const BATCH_BYTES = 512 * 1024;
const BATCH_FILES = 128;
const MOST_QUEUED = 8;

function writeFile(path, bytes, mode, time) {
  const fd = fs.openSync(path, "wx", mode);
  fs.writeSync(fd, bytes);
  fs.futimesSync(fd, time, time);
  fs.closeSync(fd);
}

function writeBatches(done) {
  parentPort.on("message", (batch) => {
    if (batch === null) return parentPort.close();
    const { paths, numbers, bytes } = batch;
    for (const [index, path] of paths.split("\0").entries()) {
      const at = 4 * index;
      writeFile(path, bytes.subarray(numbers[at], numbers[at + 1]), numbers[at + 2], numbers[at + 3]);
    }
    Atomics.add(done, 0, 1);
  });
  Atomics.add(done, 0, 1);
}

/** `forEachEntry` calls its argument with each entry and a file's bytes. A second thread makes the files while it keeps up. */
function unpack(output, forEachEntry) {
  const done = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(__filename, { workerData: done });
  let batch;
  let sent = 0;
  const send = () => {
    worker.postMessage({ ...batch, paths: batch.paths.join("\0") }, [batch.bytes.buffer]);
    batch = undefined;
    sent++;
  };
  fs.mkdirSync(output);
  forEachEntry(({ name, mode, mtimeMs }, bytes) => {
    const path = `${output}/${name}`;
    if (bytes === undefined) return void fs.mkdirSync(path, { recursive: true });
    if (batch && batch.end + bytes.length > BATCH_BYTES) send();
    const isBusy = !batch && (done[0] === 0 || sent - done[0] >= MOST_QUEUED);
    if (isBusy || bytes.length > BATCH_BYTES) return writeFile(path, bytes, mode, mtimeMs / 1000);
    batch ??= { paths: [], numbers: new Float64Array(4 * BATCH_FILES), bytes: new Uint8Array(BATCH_BYTES), end: 0 };
    batch.numbers.set([batch.end, batch.end + bytes.length, mode, mtimeMs / 1000], 4 * batch.paths.length);
    batch.bytes.set(bytes, batch.end);
    batch.end += bytes.length;
    if (batch.paths.push(path) === BATCH_FILES) send();
  });
  if (batch) send();
  worker.postMessage(null);
}

/** Gives each file to the writer as it is found, and runs up to `lead` files ahead of it. */
async function pack(input, output, Writer, options, lead) {
  const file = await fs.promises.open(output, "wx");
  const writer = new Writer((chunk) => file.write(chunk), options);
  const added = [];
  async function addAll(prefix) {
    for (const name of fs.readdirSync(`${input}/${prefix}`)) {
      const path = `${input}/${prefix}${name}`;
      const stats = fs.lstatSync(path);
      const attributes = { mode: stats.mode, mtime: stats.mtimeMs };
      if (stats.isFile()) added.push(writer.add(prefix + name, fs.readFileSync(path), attributes));
      else added.push(writer.addDirectory(prefix + name, attributes));
      if (added.length > lead) await Promise.all(added.splice(0, Math.ceil(added.length / 2)));
      if (stats.isDirectory()) await addAll(`${prefix}${name}/`);
    }
  }
  await addAll("");
  await writer.close();
  await file.close();
}

/** Writes each entry as it comes, so a name that the tarball has twice is there twice. */
function convert(input, output) {
  const fd = fs.openSync(output, "wx");
  const options = { level: 0, checkNames: false, reuseBuffers: true };
  const writer = new (require("@portafs/zip").ZipWriterSync)((chunk) => fs.writeFileSync(fd, chunk), options);
  require("@portafs/tar").scanTarSync(fs.readFileSync(input), (entry) => {
    const attributes = { mode: entry.mode, mtime: entry.mtimeMs };
    if (entry.kind === "file") writer.add(entry.name, entry.data ?? entry.bytesSync(), attributes);
    else writer.addDirectory(entry.name, attributes);
  });
  writer.close();
}

const JOBS = {
  convert,
  unzip: (input, output) =>
    unpack(output, (put) => {
      for (const entry of require("@portafs/zip").openZipSync(fs.readFileSync(input))) {
        put(entry, entry.kind === "file" ? entry.bytesSync() : undefined);
      }
    }),
  untar: (input, output) =>
    unpack(output, (put) =>
      require("@portafs/tar").scanTarSync(fs.readFileSync(input), (entry) =>
        put(entry, entry.kind === "file" ? (entry.data ?? entry.bytesSync()) : undefined),
      ),
    ),
  zip: (input, output) => pack(input, output, require("@portafs/zip").ZipWriter, { checkNames: false }, 2048),
  tar: (input, output) => pack(input, output, require("@portafs/tar").TarWriter, { gzip: true }, 0),
};

if (isMainThread) JOBS[process.argv[2]](process.argv[3], process.argv[4]);
else writeBatches(workerData);
