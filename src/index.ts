// The everyday names. Each package's whole API is a subpath, such as `portafs/zip`.
export {
  CwdFS,
  createFs,
  FakeFS,
  Filename,
  fromPortablePath,
  JailFS,
  MemoryFS,
  MountFS,
  mount,
  type NativePath,
  NodeFS,
  npath,
  OverlayFS,
  PortablePath,
  portable,
  ppath,
  toPortablePath,
  xfs,
} from "@portafs/fslib";
export { packTar, TarError, TarFS, tarFormat, unpackTar } from "@portafs/tarfs";
export { packZip, unpackZip, ZipError, ZipFS, ZipOpenFS, zipFormat } from "@portafs/zipfs";
