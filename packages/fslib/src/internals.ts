// What `@portafs/fuse` needs of Node's private parts, which only `node/internals` may touch. It is built on its
// own, so it must share no module with the other entry points.

export { type ChildRequest, redirectChildren } from "./node/internals/children.ts";
export { DEVICE_POLLER_SOURCE, devicePoller } from "./node/internals/devices.ts";
