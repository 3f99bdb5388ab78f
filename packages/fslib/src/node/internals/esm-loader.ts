// Hooks into the resolution of `import`, in the way that this version of Node allows.
import type { Session } from "node:inspector";
import type { Resolution } from "../modules/import.ts";
import type { Patches } from "../patching/Patches.ts";
import { warnOnce } from "./private-parts.ts";

/** Resolves one specifier, or leaves it to Node. */
export type ImportHook = (
  request: { specifier: string; parentURL: string | undefined; conditions?: readonly string[] },
  resolveAsNode: () => Resolution,
) => Resolution;

/** Sends every `import` of this thread through `hook`, until the patches are restored. */
export function hookImports(hook: ImportHook, patches: Patches): void {
  // On that thread, Node 22 fails every import that passes through a synchronous hook. It has our async one instead.
  if (isHooksThread()) return;
  if (typeof process.getBuiltinModule("node:module").registerHooks === "function") registerHook(hook, patches);
  else patchLoader(hook, patches);
}

/** Only a worker has `abort` disabled. The main thread is thus spared loading `node:worker_threads`. */
const isHooksThread = () =>
  "disabled" in process.abort && process.getBuiltinModule("node:worker_threads").isInternalThread;

/** The public way, from Node 22.15 on. There is no `load` hook, because Node reads sources through `node:fs`. */
function registerHook(hook: ImportHook, patches: Patches): void {
  const hooks = process.getBuiltinModule("node:module").registerHooks({
    resolve(specifier, context, next) {
      const { parentURL, conditions } = context;
      // The hooks see `require` too, but not `require.resolve` on every version, nor the search for the entry script.
      if (![...conditions].includes("import")) return next(specifier, context);
      return { ...hook({ specifier, parentURL, conditions }, () => next(specifier, context)), shortCircuit: true };
    },
  });
  patches.onRestore(() => hooks.deregister());
}

/**
 * Before Node 22.15, the only public hooks run on another thread. They cannot see a file system in this one's memory, cannot
 * be removed, and are skipped when an ES module is loaded by `require`. So the loader's own method is replaced.
 */
function patchLoader(hook: ImportHook, patches: Patches): void {
  const loader = findLoader();
  if (!loader || !("defaultResolve" in loader)) {
    // The process that only starts the test files has no inspector, and imports nothing but its reporters.
    if (process.execArgv.includes("--test")) return;
    warnOnce("`import` cannot load from mounts: this needs Node 22.15, or access to node:inspector");
    return;
  }
  patches.wrap(Object.getPrototypeOf(loader), "defaultResolve", (original) => {
    return function (...args) {
      const [specifier, parentURL] = args as [string, string | undefined];
      return hook({ specifier, parentURL }, () => original.apply(this, args) as Resolution);
    };
  });
}

let knownLoader: object | undefined;

/** The loader is a variable in the closure of `module.register`. An in-process inspector session opens no port. */
function findLoader(): object | undefined {
  if (knownLoader) return knownLoader;
  const slot = Symbol.for("portafs.loader");
  // The inspector evaluates in the main context, and this code may run in another.
  const globals = process.getBuiltinModule("node:vm").runInThisContext("globalThis") as { [slot]?: unknown };
  const reference = 'globalThis[Symbol.for("portafs.loader")]';
  let session: Session | undefined;
  try {
    session = new (process.getBuiltinModule("node:inspector").Session)();
    session.connect();
    const post = (method: string, parameters: object) => postSync(session!, method, parameters);
    const propertiesOf = (objectId?: string) => post("Runtime.getProperties", { objectId, ownProperties: true });

    globals[slot] = process.getBuiltinModule("node:module").register;
    const { objectId } = post("Runtime.evaluate", { expression: reference }).result as unknown as RemoteObject;
    const scopes = valueNamed(propertiesOf(objectId).internalProperties, "[[Scopes]]");
    const closure = valueNamed(propertiesOf(scopes).result, "0");
    post("Runtime.callFunctionOn", {
      objectId: valueNamed(propertiesOf(closure).result, "getOrInitializeCascadedLoader"),
      functionDeclaration: `function () { ${reference} = this(); }`,
    });
    knownLoader = globals[slot] as object;
  } catch {
    // The permission model, and some builds of Node, have no inspector.
  } finally {
    delete globals[slot];
    session?.disconnect();
  }
  return knownLoader;
}

interface RemoteObject {
  objectId?: string;
}

type Properties = { name: string; value?: RemoteObject }[];
type Answer = { result: Properties; internalProperties?: Properties };

const valueNamed = (properties: Properties | undefined, name: string) =>
  properties?.find((property) => property.name === name)?.value?.objectId;

/** A session that is connected to its own thread answers before `post` returns. */
function postSync(session: Session, method: string, parameters: object): Answer {
  let answer: object | undefined;
  session.post(method, parameters, (_error, result) => {
    answer = result;
  });
  if (!answer) throw new Error(`The inspector refused ${method}`);
  return answer as Answer;
}
