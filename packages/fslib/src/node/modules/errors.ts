// The errors of Node's loaders. Programs read their codes, their fields and even their messages.
import { isNodeAtLeast } from "./options.ts";

/** An error of the loader of ES modules. Its code also shows in its stack and its text. */
export function moduleError(code: string, message: string, fields?: object): Error {
  const Kind = code === "ERR_INVALID_MODULE_SPECIFIER" || code === "ERR_PACKAGE_IMPORT_NOT_DEFINED" ? TypeError : Error;
  const error = Object.assign(new Kind(message), { code }, fields);
  const describe = () => `${error.name} [${code}]: ${error.message}`;
  error.stack = error.stack?.replace(`${error.name}: `, `${error.name} [${code}]: `);
  return Object.defineProperty(error, "toString", { value: describe, writable: true, configurable: true });
}

/** What `require` throws for a missing module. */
export const notFound = (what: string, fields?: object, advice = ""): Error =>
  Object.assign(new Error(`Cannot find module '${what}'${advice}`), { code: "MODULE_NOT_FOUND" }, fields);

/** For a manifest that is not JSON. `importing` says what `import` was looking for, and is absent for `require`. */
export function manifestError(path: string, cause: Error, importing: string | undefined): Error {
  const problem = `Invalid package config ${path}${importing ? ` while importing ${importing}` : ""}.`;
  if (isNodeAtLeast(21)) return Object.assign(new Error(problem), { code: "ERR_INVALID_PACKAGE_CONFIG" });
  if (importing) return moduleError("ERR_INVALID_PACKAGE_CONFIG", `${problem} ${cause.message}`);
  return Object.assign(new SyntaxError(`Error parsing ${path}: ${cause.message}`), { path });
}
