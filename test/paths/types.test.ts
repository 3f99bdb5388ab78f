import { expect, it } from "vitest";
import { refusedLines } from "../support/compiler.ts";

const prelude = `
  import { convertPath, Filename, type NativePath, npath, type PathUtils, PortablePath, ppath } from "@portafs/ppath";
  import { MemoryFS, portable as tag } from "@portafs/fslib";
  import * as yarn from "@yarnpkg/fslib";
  declare const native: NativePath, portable: PortablePath, name: Filename, text: string, theirs: yarn.PortablePath;`;

const accepted = [
  `ppath.join(portable, name, "literal") satisfies PortablePath`,
  `ppath.resolve(portable, "literal") satisfies PortablePath`,
  "npath.join(native, name, text) satisfies NativePath",
  "ppath.dirname(npath.toPortablePath(text))",
  "convertPath(ppath, native) satisfies PortablePath",
  "ppath.parse(portable).base satisfies Filename",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source code for the compiler.
  "new MemoryFS({ cwd: text }).fromJSON({ [text]: null }).statSync(tag`${portable}/${name}.${1}`)",
  "theirs satisfies PortablePath",
  "portable satisfies yarn.PortablePath",
  "ppath satisfies typeof yarn.ppath",
  "npath satisfies typeof yarn.npath",
  "yarn.ppath satisfies PathUtils<PortablePath>",
  "Filename satisfies typeof yarn.Filename",
  "PortablePath satisfies typeof yarn.PortablePath",
];

const refused = [
  "ppath.dirname(native)",
  "ppath.join(portable, native)",
  "ppath.join(portable, text)",
  "ppath.normalize(text)",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is source code for the compiler.
  "tag`/a/${text}`",
  "new MemoryFS().statSync(native)",
  "npath.dirname(portable)",
  "npath.dirname(theirs)",
  "yarn.ppath.dirname(native)",
  "portable satisfies Filename",
  "convertPath(npath, portable) satisfies PortablePath",
];

it("the compiler refuses exactly the lines that mix up kinds of path", () => {
  expect(refusedLines([...prelude.split("\n"), ...accepted, ...refused])).toEqual(refused);
});
