// Where each version of Node lets us into the resolution of `import`. Nothing else here depends on the version.
import Module from "node:module";
import type { Patches } from "../patching/Patches.ts";
import type { Resolution } from "./import.ts";

export type ImportHook = (
  request: { specifier: string; parentURL: string | undefined; conditions?: readonly string[] },
  resolveAsNode: () => Resolution,
) => Resolution;

export function hookImports(hook: ImportHook, patches: Patches): void {
  if (typeof Module.registerHooks === "function") registerHook(hook, patches);
  else patchLoader(hook, patches);
}

/** Node 22.15 and later. There is no `load` hook, because Node reads sources through `node:fs`. */
function registerHook(hook: ImportHook, patches: Patches): void {
  const hooks = Module.registerHooks({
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
 * Before that, the only public hooks run on another thread. They cannot see a file system in this one's memory, cannot
 * be removed, and are skipped when an ES module is loaded by `require`. So the loader's own method is replaced.
 */
function patchLoader(hook: ImportHook, patches: Patches): void {
  const loader = findLoader();
  if (!loader) {
    process.emitWarning("`import` cannot load from mounts: this needs Node 22.15, or access to node:inspector");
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
  const globals = globalThis as { [slot]?: unknown };
  const reference = 'globalThis[Symbol.for("portafs.loader")]';
  let session: import("node:inspector").Session | undefined;
  try {
    session = new (process.getBuiltinModule("node:inspector").Session)();
    session.connect();
    const ask = (method: string, parameters: object) => askNow(session!, method, parameters);
    const propertiesOf = (objectId?: string) => ask("Runtime.getProperties", { objectId, ownProperties: true });

    globals[slot] = Module.register;
    const { objectId } = ask("Runtime.evaluate", { expression: reference }).result as unknown as Remote;
    const scopes = valueNamed(propertiesOf(objectId).internalProperties, "[[Scopes]]");
    const closure = valueNamed(propertiesOf(scopes).result, "0");
    ask("Runtime.callFunctionOn", {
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

interface Remote {
  objectId?: string;
}

type Properties = { name: string; value?: Remote }[];
type Answer = { result: Properties; internalProperties?: Properties };

const valueNamed = (properties: Properties | undefined, name: string) =>
  properties?.find((property) => property.name === name)?.value?.objectId;

/** A session with its own thread answers before `post` returns. */
function askNow(session: import("node:inspector").Session, method: string, parameters: object): Answer {
  let answer: object | undefined;
  session.post(method, parameters, (_error, result) => {
    answer = result;
  });
  if (!answer) throw new Error(`The inspector refused ${method}`);
  return answer as Answer;
}
