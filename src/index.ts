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
export { TarError, TarFS, tarFormat } from "@portafs/tarfs";
export { ZipError, ZipFS, ZipOpenFS, zipFormat } from "@portafs/zipfs";
