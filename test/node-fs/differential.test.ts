import { NODES, testDifferential } from "./versions.ts";

testDifferential(NODES.slice(0, 1));
