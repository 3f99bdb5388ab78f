import { expect, test } from "vitest";
import { Opcode } from "../src/protocol/constants.ts";
import { Reply } from "../src/protocol/replies.ts";
import { decodeRequest } from "../src/protocol/requests.ts";

function request(opcode: number, body: Buffer): Buffer {
  const message = Buffer.concat([Buffer.alloc(40), body]);
  message.writeUInt32LE(message.length);
  message.writeUInt32LE(opcode, 4);
  message.writeBigUInt64LE(2n ** 63n + 2n, 8);
  message.writeBigUInt64LE(2n ** 40n, 16);
  return message;
}

test("a write keeps its 64-bit fields, and its data when the buffer is used again", () => {
  const body = Buffer.concat([Buffer.alloc(40), Buffer.from("data")]);
  body.writeBigUInt64LE(2n ** 33n + 1n, 8);
  body.writeUInt32LE(4, 16);
  const message = request(Opcode.WRITE, body);
  const decoded = decodeRequest(message);
  message.fill(0);
  expect(decoded).toMatchObject({
    unique: 2n ** 63n + 2n,
    nodeId: 2 ** 40,
    offset: 2 ** 33 + 1,
    data: Buffer.from("data"),
  });
});

test("a name that is not UTF-8 is told from one that holds the replacement character", () => {
  expect(decodeRequest(request(Opcode.UNLINK, Buffer.from([0xff, 0]))).type).toBe("invalidName");
  expect(decodeRequest(request(Opcode.UNLINK, Buffer.from("\ufffd\0")))).toMatchObject({ name: "\ufffd" });
});

test("a time before 1970 has negative seconds and positive nanoseconds", () => {
  const message = new Reply().attributes({ atimeMs: -1250, mtimeMs: 0, ctimeMs: 0 }, 0).finish(1n);
  expect([message.readBigInt64LE(56), message.readUInt32LE(80)]).toEqual([-2n, 750_000_000]);
});

test("a listing's records are padded to eight bytes, and stop where the reply is full", () => {
  const reply = new Reply(320).noEntry(0).dirent("é", 7, 0o100644, 1);
  expect([reply.fitsDirent(8), reply.fitsDirent(9)]).toEqual([true, false]);
  expect(reply.finish(1n).subarray(-8)).toEqual(Buffer.from("é\0\0\0\0\0\0"));
});
