// What an operand's text alone says about it.

/** Whether an operand is an HTTP URL rather than a path. */
export const isUrl = (operand: string): boolean => /^https?:\/\//i.test(operand);

/** Whether an operand is `-`, for standard input or output, or a path into the archive there, such as `-/inner`. */
export const isInStandardStream = (operand: string): boolean =>
  operand === "-" || operand.startsWith("-/") || (process.platform === "win32" && operand.startsWith("-\\"));
