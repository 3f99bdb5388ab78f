/** Only has to be unlikely to be taken, as files are created exclusively. That spares loading `node:crypto`. */
export const randomName = (): string => Math.random().toString(36).slice(2);
