import { describeScenarios } from "./support/namespace.ts";

await describeScenarios("files in a kernel mount", "files.ts", ["python3"]);
await describeScenarios("the life of a server", "lifetime.ts", ["fusermount3", "perl", "python3", "setpriv"]);
