export { type CrashOptions, type Fault, FaultyFS, type FaultyFSOptions } from "./testing/faults/FaultyFS.ts";
