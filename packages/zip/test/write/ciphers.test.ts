import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createDecryptor, createEncryptor, encryptionOverhead } from "../../src/crypto/cipher.ts";
import { noise, pieces } from "./support.ts";

const AES = [1, 2, 3].map((strength) => ({ kind: "aes", strength }));

function encrypt(cipher, plain, cut = 1000) {
  const encryptor = createEncryptor(cipher, "pässword");
  const body = [...pieces(plain, cut)].map((piece) => encryptor.update(piece));
  return Buffer.concat([encryptor.header, ...body, encryptor.finish()]);
}

function decrypt(cipher, stored, cut = 1000, password = Buffer.from("pässword")) {
  const decryptor = createDecryptor(cipher, password);
  const end = stored.length - decryptor.trailerLength;
  if (!decryptor.start(stored.subarray(0, decryptor.headerLength))) return "wrong password";
  const body = [...pieces(stored.subarray(decryptor.headerLength, end), cut)].map((piece) => decryptor.update(piece));
  return decryptor.finish(stored.subarray(end)) ? Buffer.concat(body) : "bad MAC";
}

afterEach(() => vi.restoreAllMocks());

describe.for([...AES, { kind: "zipcrypto", checkByte: 0x5a }])("%j", (cipher) => {
  test("decrypts what it encrypts, however either is cut", () => {
    const cut = fc.integer({ min: 1, max: 100 });
    const property = fc.property(fc.nat(300), cut, cut, (length, first, second) => {
      const stored = encrypt(cipher, noise(length), first);
      expect(stored.length).toBe(length + encryptionOverhead(cipher));
      expect(decrypt(cipher, stored, second)).toEqual(noise(length));
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test("never encrypts alike twice", () => {
    expect(encrypt(cipher, noise(32)).subarray(-32)).not.toEqual(encrypt(cipher, noise(32)).subarray(-32));
  });

  test("tells a wrong password", () => {
    // The check is a byte or two long, so a wrong password now and then gets past it.
    const results = ["a", "b", "c", "d"].map((password) => decrypt(cipher, encrypt(cipher, noise(9)), 9, password));
    expect(results).toContain("wrong password");
  });
});

describe.for(AES)("AES of strength $strength", (cipher) => {
  test("notices a changed bit", () => {
    const stored = encrypt(cipher, noise(100));
    stored[50] ^= 1;
    expect(decrypt(cipher, stored)).toBe("bad MAC");
  });

  test("is the same without node:crypto", () => {
    const stored = encrypt(cipher, noise(70_000), 70_000);
    const builtins = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    expect(decrypt(cipher, stored).equals(noise(70_000))).toBe(true);
    expect(builtins).toHaveBeenCalledWith("node:crypto");
  });
});
