// Code as it is written for Yarn's package. It is compiled against both.
import fs from "node:fs";
import {
  AliasFS,
  BasePortableFakeFS,
  type BigIntStats,
  type CreateReadStreamOptions,
  CwdFS,
  constants,
  type Dir,
  type Dirent,
  type DirentNoPath,
  errors,
  FakeFS,
  Filename,
  type FSPath,
  type GetMountPointFn,
  JailFS,
  LazyFS,
  type LinkStrategy,
  type MkdirOptions,
  type MountableFS,
  MountFS,
  type NativePath,
  NodeFS,
  NoFS,
  npath,
  opendir,
  type Path,
  PortablePath,
  PosixFS,
  ProxiedFS,
  patchFs,
  ppath,
  type StatOptions,
  type Stats,
  type StatWatcher,
  setupCopyIndex,
  statUtils,
  VirtualFS,
  type WatchCallback,
  type WatchFileCallback,
  type WatchFileOptions,
  type WatchOptions,
  type WriteFileOptions,
  watchFile,
  xfs,
} from "@yarnpkg/fslib";

export class PrefixFS extends ProxiedFS<PortablePath, PortablePath> {
  protected readonly baseFs: FakeFS<PortablePath>;

  constructor(
    private readonly prefix: PortablePath,
    { baseFs = new NodeFS() }: { baseFs?: FakeFS<PortablePath> } = {},
  ) {
    super(ppath);
    this.baseFs = baseFs;
  }

  protected mapToBase(p: PortablePath) {
    return ppath.join(this.prefix, p);
  }

  protected mapFromBase(p: PortablePath) {
    return ppath.relative(this.prefix, p);
  }

  async mkdirPromise(p: PortablePath, opts?: MkdirOptions) {
    return super.mkdirPromise(p, opts);
  }

  openSync(p: PortablePath, flags: string, mode?: number) {
    return super.openSync(p, flags, mode);
  }

  readSync(fd: number, buffer: Buffer, offset: number, length: number, position: number) {
    return super.readSync(fd, buffer, offset, length, position);
  }

  writeFileSync(p: FSPath<PortablePath>, content: string | NodeJS.ArrayBufferView, opts?: WriteFileOptions) {
    super.writeFileSync(p, content, opts);
  }

  createReadStream(p: PortablePath | null, opts?: CreateReadStreamOptions) {
    return super.createReadStream(p, opts);
  }

  readFileSync(p: FSPath<PortablePath>, encoding?: null): Buffer<ArrayBuffer>;
  readFileSync(p: FSPath<PortablePath>, encoding: BufferEncoding): string;
  readFileSync(p: FSPath<PortablePath>, encoding?: BufferEncoding | null): Buffer<ArrayBuffer> | string;
  readFileSync(p: FSPath<PortablePath>, encoding?: BufferEncoding | null) {
    return super.readFileSync(p, encoding);
  }

  statPromise(p: PortablePath): Promise<Stats>;
  statPromise(p: PortablePath, opts: (StatOptions & { bigint?: false | undefined }) | undefined): Promise<Stats>;
  statPromise(p: PortablePath, opts: StatOptions & { bigint: true }): Promise<BigIntStats>;
  statPromise(p: PortablePath, opts?: StatOptions): Promise<Stats | BigIntStats>;
  statPromise(p: PortablePath, opts?: StatOptions): Promise<Stats | BigIntStats> {
    return this.baseFs.statPromise(this.mapToBase(p), opts);
  }
}

export class SameFS<P extends Path> extends ProxiedFS<P, P> {
  constructor(protected readonly baseFs: FakeFS<P>) {
    super(baseFs.pathUtils);
  }

  protected mapToBase = (p: P) => p;
  protected mapFromBase = (p: P) => p;
}

export abstract class NamesFS extends BasePortableFakeFS {
  constructor(private readonly names: Filename[]) {
    super();
  }

  getRealPath() {
    return PortablePath.root;
  }

  resolve(p: PortablePath) {
    return ppath.resolve(PortablePath.root, p);
  }

  opendirSync(p: PortablePath): Dir<PortablePath> {
    return opendir(this, p, this.names, { onClose() {} });
  }

  unlinkSync(p: PortablePath) {
    throw errors.EROFS(`unlink '${p}'`);
  }

  watchFile(p: PortablePath, a: WatchFileOptions | WatchFileCallback, b?: WatchFileCallback): StatWatcher {
    return watchFile(this, p, a, b);
  }

  watch(_p: PortablePath, _a?: WatchOptions | WatchCallback, _b?: WatchCallback) {
    return { on() {}, close() {} };
  }
}

export abstract class NativeFS extends FakeFS<NativePath> {
  constructor() {
    super(npath);
  }
}

export class QuietFS extends NodeFS {
  async removePromise(p: PortablePath, options?: { recursive?: boolean; maxRetries?: number }) {
    await super.removePromise(p, options).catch(() => {});
  }
}

export async function install(source: FakeFS<PortablePath> & MountableFS, getMountPoint: GetMountPointFn) {
  const cwd = ppath.cwd();
  const mounts = new MountFS({
    baseFs: new NodeFS(fs),
    getMountPoint,
    factorySync: () => source,
    factoryPromise: async () => () => source,
  });
  patchFs(fs, new PosixFS(new VirtualFS({ baseFs: mounts })));

  const layers: FakeFS<PortablePath>[] = [
    new CwdFS(cwd),
    new JailFS(cwd, { baseFs: source }).getBaseFs(),
    new LazyFS<PortablePath>(() => source, ppath),
    new AliasFS(cwd, { baseFs: source, pathUtils: ppath }),
    NoFS.instance,
  ];
  const linkStrategy: LinkStrategy<PortablePath> = {
    type: "HardlinkFromIndex",
    indexPath: await setupCopyIndex(xfs, { indexPath: cwd }),
  };
  await xfs.copyPromise(cwd, PortablePath.dot, { baseFs: layers[0], overwrite: false, linkStrategy });
  xfs.copySync(cwd, npath.cwd(), { baseFs: new PosixFS(source), overwrite: true });
  await xfs.mkdirpPromise(cwd, { chmod: 0o755, utimes: [constants.SAFE_TIME, new Date()] });

  const version: string = await xfs.mktempPromise(
    async (path) => (await xfs.readJsonPromise(ppath.join(path, Filename.manifest))).version,
  );
  const flat: DirentNoPath[] = await xfs.readdirPromise(cwd, { withFileTypes: true });
  const deep: Dirent<PortablePath>[] = xfs.readdirSync(cwd, { recursive: true, withFileTypes: true });
  const stats: Stats = xfs.statSync(cwd, { throwIfNoEntry: false }) ?? statUtils.makeDefaultStats();
  const size: bigint = statUtils.convertToBigIntStats(stats).size;
  for await (const path of xfs.genTraversePromise(cwd, { stableSort: true }))
    await xfs.changeFilePromise(path, version, { automaticNewlines: true });
  return { flat, deep, size };
}
