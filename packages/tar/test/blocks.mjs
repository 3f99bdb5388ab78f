// Builds tarballs without the writer. This is plain JavaScript, so that a child process can import it too.

/** A header made without the writer. `at` puts text or bytes at offsets, before the checksum is computed. */
export function header(
  name,
  { type = "0", size = 0, target = "", magic = "ustar\x0000", signed = false, at = {} } = {},
) {
  const block = Buffer.alloc(512);
  const octal = size.toString(8).padStart(11, "0");
  const fields = {
    0: name,
    100: "0000644",
    124: octal,
    136: "00000001750",
    148: " ".repeat(8),
    156: type,
    157: target,
  };
  for (const [offset, value] of Object.entries({ ...fields, 257: magic, ...at }))
    block.set(Buffer.from(value), +offset);
  return seal(block, signed);
}

/** Gives a block the right checksum. */
export function seal(block, signed = false) {
  block.fill(" ", 148, 156);
  const sum = block.reduce((total, byte) => total + (signed ? (byte << 24) >> 24 : byte), 0);
  block.write(`${sum.toString(8).padStart(6, "0")}\0`, 148);
  return block;
}

export const pad = (data) => Buffer.concat([Buffer.from(data)], Math.ceil(Buffer.from(data).length / 512) * 512);

export const member = (name, data = "", options = {}) =>
  Buffer.concat([header(name, { size: Buffer.from(data).length, ...options }), pad(data)]);

export function pax(records, type = "x") {
  const lines = Object.entries(records).map(([key, value]) => {
    const rest = Buffer.concat([Buffer.from(` ${key}=`), Buffer.from(value), Buffer.from("\n")]);
    let length = rest.length;
    while (length !== rest.length + String(length).length) length++;
    return Buffer.concat([Buffer.from(String(length)), rest]);
  });
  return member("pax", Buffer.concat(lines), { type });
}

export const tarball = (...members) => Buffer.concat([...members, Buffer.alloc(1024)]);

/** Seeded whole numbers below a bound. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Bytes that gzip shrinks to about half. */
export function halfRandom(length, seed = 1) {
  const random = seeded(seed);
  const bytes = Buffer.alloc(length);
  for (let at = 0; at < length; at++) bytes[at] = 97 + random(16);
  return bytes;
}
