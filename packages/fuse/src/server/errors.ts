/** An answer to the kernel that is only an error code. It is thrown often, so it records no stack. */
export class Refusal {
  readonly code: string;

  constructor(code: string) {
    this.code = code;
  }
}

/** Says that a node's file is no longer at its path. The kernel then looks the path up afresh and tries again. */
export const stale = (): Refusal => new Refusal("ESTALE");

/** An error's `code`, whatever was thrown. */
export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | null | undefined)?.code;

/** Whether an error says that a path leads nowhere. */
export const isMissing = (error: unknown): boolean => codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";

/** The kernel's number for an error code, if it has one. */
export function errnoOf(code: unknown): number | undefined {
  const numbers: Record<string, number> = process.getBuiltinModule("node:os").constants.errno;
  return typeof code === "string" && Object.hasOwn(numbers, code) ? numbers[code] : undefined;
}
