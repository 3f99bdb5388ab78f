// The module that writing needs.
import { prepareFixedCodes } from "./deflate/block";
import { prepareHeader } from "./deflate/header";
import { prepareHuffman } from "./deflate/huffman";
import { prepareTokens } from "./deflate/tokens";

// Only `compress` is called. The hot loops are exported so that the optimizer leaves each a function of its own.
export { choosePath, collectMatches } from "./deflate/cheapest-path";
export { linkRange } from "./deflate/matches";
export { writeTokens } from "./deflate/output";
export { parseGreedily, parseLazily, parseLiterals, parseRuns } from "./deflate/parse";
export { compress } from "./deflate/segment";

prepareTokens();
prepareHuffman();
prepareHeader();
prepareFixedCodes();
