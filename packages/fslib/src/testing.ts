export type { Feature } from "./testing/conformance/context.ts";
export {
  type ConformanceCase,
  type ConformanceOptions,
  type ConformanceSubject,
  conformanceCases,
} from "./testing/conformance/index.ts";
export { type CrashOptions, type Fault, FaultyFS, type FaultyFSOptions } from "./testing/faults/FaultyFS.ts";
