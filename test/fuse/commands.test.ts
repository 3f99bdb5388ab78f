// `exec` and `sandbox` mount only in namespaces that they make, and `mount` is run inside one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, readlinkSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { MemoryFS } from "@portafs/fslib";
import { exec, sandbox } from "@portafs/fuse";
import { describe, expect, onTestFinished, test } from "vitest";
import { BIN, commandIn, run, SAMPLE } from "../support/command.ts";
import { scratchDirectory } from "../support/environment.ts";
import { lacksFuse } from "./support/namespace.ts";

const HELLO = "Hello from inside an archive!\n";

function project() {
  const root = scratchDirectory();
  const cwd = `${root}/project`;
  mkdirSync(`${cwd}/d`, { recursive: true });
  for (const name of ["a", "b", "d/c"]) writeFileSync(`${cwd}/${name}`, name);
  copyFileSync(SAMPLE, `${cwd}/s.zip`);
  const portafs = commandIn(cwd);
  const text = (name) => readFileSync(`${cwd}/${name}`, "utf8");
  return { root, cwd, portafs, text, names: () => readdirSync(cwd, { recursive: true }).sort() };
}
const NAMES = ["a", "b", "d", "d/c", "s.zip"];

/** Starts the command, and resolves once its program has printed something. */
async function started(cwd, ...args) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  const ended = Promise.all([once(child, "exit"), child.stderr.toArray()]);
  await once(child.stdout, "data");
  return { child, ended: ended.then(([[status, signal], chunks]) => ({ status, signal, stderr: chunks.join("") })) };
}

describe.skipIf(lacksFuse("nsenter", "bwrap"))("exec", () => {
  test("expands nested archives of both formats, writes to the disk, and gives the program's status", async () => {
    const { portafs, text } = project();
    await portafs("cp", "s.zip", "t.tgz/");
    const script = "cat t.tgz/s.zip/hello.txt > out; echo new > s.zip/new; mv b s.zip/; exit 7";
    expect(await portafs("exec", "--expand", "--", "sh", "-c", script)).toMatchObject({ status: 7, stderr: "" });
    expect([text("out"), (await portafs("cat", "s.zip/new", "s.zip/b")).stdout]).toEqual([HELLO, "new\nb"]);
  });

  test("keeps an archive that the program writes a file, and lets it remove one that was there", async () => {
    const { portafs, names, root } = project();
    copyFileSync(SAMPLE, `${root}/other.zip`);
    const script = "cp ../other.zip tmp && mv tmp new.zip && sleep 1.1 && cmp new.zip ../other.zip && rm -r s.zip";
    expect(await portafs("exec", "--expand", "--", "sh", "-c", script)).toMatchObject({ status: 0, stderr: "" });
    expect(names()).toEqual(["a", "b", "d", "d/c", "new.zip"]);
  });

  test("mounts read-only unless told otherwise, and leaves no directory behind", async () => {
    const { portafs, names } = project();
    const write = ["--mount", "s.zip=m/n", "--mount", "s.zip/docs=d", "--", "sh", "-c", "ls d; echo x > m/n/x"];
    expect(await portafs("exec", ...write)).toMatchObject({
      stdout: "guide.md\n",
      stderr: expect.stringMatching(/Read-only/),
    });
    expect((await portafs("exec", "--write", ...write)).status).toBe(0);
    expect([names(), (await portafs("cat", "s.zip/x")).stdout]).toEqual([NAMES, "x\n"]);
  });

  test("keeps an ordinary user's id, and passes standard input on", async () => {
    const { cwd } = project();
    const command = `echo in | unshare --map-user=1234 --map-group=56 "$0" "$1" exec --expand -- sh -c 'id -u; id -g; cat - s.zip/hello.txt > o; cat o'`;
    const { stdout, stderr } = await run("sh", ["-c", command, process.execPath, BIN], { cwd });
    expect(stdout, stderr).toBe(`1234\n56\nin\n${HELLO}`);
  });

  test.each(["exec", "sandbox"])("%s needs no --, nor the system's programs on the PATH", async (command) => {
    const portafs = commandIn(project().cwd, { PATH: "/nowhere" });
    const listing = await portafs(command, "--mount", "s.zip=m", "/bin/ls", "-d", "m/docs");
    expect(listing).toMatchObject({ status: 0, stdout: "m/docs\n" });
    expect((await portafs(command, "no-such-program")).status).toBe(127);
    expect((await portafs(command, "--mount", "s.zip=a", "/bin/ls")).stderr).toMatch(/a', which is no directory/);
  });

  test("passes a signal on, and ends by it", async () => {
    const { child, ended } = await started(
      project().cwd,
      "exec",
      "--expand",
      "--",
      "sh",
      "-c",
      "echo up; exec sleep 60",
    );
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ signal: "SIGTERM" });
  });

  test("is a library call, whose mounts this process does not see", async () => {
    const { cwd, text } = project();
    const fs = MemoryFS.fromJSON({ "/in": "memory" });
    const result = await exec(["cp", "d/in", "d/out"], { cwd, mounts: [{ directory: "d", fs }] });
    expect([result, fs.readFileSync("/out", "utf8"), text("d/c")]).toEqual([
      { status: 0, signal: null },
      "memory",
      "d/c",
    ]);
    expect((await exec(["no-such-program"], { stdio: "ignore" })).status).toBe(127);
    await expect(exec("ls -l")).rejects.toMatchObject({ code: "ERR_INVALID_ARG_VALUE" });
  });
});

describe.skipIf(lacksFuse("nsenter", "bwrap"))("sandbox", () => {
  const EDIT =
    "cat s.zip/hello.txt > made; cat made; echo ! >> a; rm -r d; ln -s /etc link; echo z > s.zip/z; ls -l > /dev/null";

  test("holds changes back, and reports and saves them", async () => {
    const { portafs, names, text } = project();
    const { stdout, stderr } = await portafs(
      "sandbox",
      "--expand",
      "--report",
      "../r",
      "--save",
      "../o.tgz",
      "--",
      "sh",
      "-c",
      EDIT,
    );
    const changes = [
      ["modified", "a"],
      ["deleted", "d"],
      ["added", "link"],
      ["added", "made"],
      ["added", "s.zip/z"],
    ];
    expect([stdout, names(), text("a")]).toEqual([HELLO, NAMES, "a"]);
    expect(
      stderr
        .split("\n")
        .slice(0, 5)
        .map((line) => line.split(/ +/)),
    ).toEqual(changes);
    expect(JSON.parse(text("../r"))).toEqual({
      changes: changes.map(([kind, path]) => ({ kind, path })),
      reads: ["a", "s.zip/hello.txt"],
    });
    expect((await portafs("ls", "../o.tgz/")).stdout).toBe("a\nlink\nmade\ns.zip\n");
  });

  test("applies changes only if the program succeeds", async () => {
    const { portafs, names, text, cwd } = project();
    expect((await portafs("sandbox", "--apply", "--expand", "--", "sh", "-c", `${EDIT}; exit 4`)).status).toBe(4);
    expect(names()).toEqual(NAMES);
    expect((await portafs("sandbox", "--apply", "--expand", "--", "sh", "-c", EDIT)).status).toBe(0);
    expect([readdirSync(cwd), text("a"), readlinkSync(`${cwd}/link`)]).toEqual([
      ["a", "b", "link", "made", "s.zip"],
      "a!\n",
      "/etc",
    ]);
    expect((await portafs("cat", "s.zip/z")).stdout).toBe("z\n");
  });

  test.each([
    ["a file that it had read", "cat a; read go; echo ours > a", "a"],
    ["a file that it had not looked at yet", "echo up; read go; echo ours > b", "b"],
    ["a new name", "echo ours > n; echo up; read go", "n"],
    ["a new file in a directory that it removed", "rm -r d; echo up; read go", "d/n"],
  ])("applies nothing after a change outside to %s", async (_, script, name) => {
    const { cwd, text, names } = project();
    const { child, ended } = await started(cwd, "sandbox", "--apply", "--", "sh", "-c", `touch other; ${script}`);
    writeFileSync(`${cwd}/${name}`, "theirs");
    child.stdin.end("\n");
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining(`"${name}" changed outside`) });
    expect([text(name), names().includes("other")]).toEqual(["theirs", false]);
  });

  test("lets nothing be written outside, by a path or a symlink, and hides the real /tmp", async () => {
    // The sandbox has a /tmp of its own, so the directory to spare lies elsewhere.
    const outside = scratchDirectory("/var/tmp");
    const { portafs, root } = project();
    writeFileSync(`${root}/secret`, "");
    const script = `ln -s ${outside} up; echo x > up/x; echo x > ${outside}/y; mount -o remount,rw /; echo x > ${outside}/z; ls ..; touch /tmp/t`;
    const { status, stdout } = await portafs("sandbox", "--apply", "--", "sh", "-c", script);
    expect([status, readdirSync(outside)]).toEqual([0, []]);
    if (root.startsWith("/tmp/")) expect(stdout).toBe("project\n");
  });

  test("has a network only with --network", async () => {
    const server = createServer((socket) => socket.end());
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close());
    const connect = ["--", "bash", "-c", `: < /dev/tcp/127.0.0.1/${server.address().port}`];
    const { portafs } = project();
    expect([
      (await portafs("sandbox", ...connect)).status,
      (await portafs("sandbox", "--network", ...connect)).status,
    ]).toEqual([1, 0]);
  });

  test("passes a signal on to the program", async () => {
    const script = "trap 'exit 9' INT; echo up; while :; do sleep 0.05; done";
    const { child, ended } = await started(project().cwd, "sandbox", "--", "sh", "-c", script);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ status: 9 });
  });

  test("is a library call, and keeps a large output out of memory", async () => {
    const { cwd } = project();
    const before = process.memoryUsage().arrayBuffers;
    const result = await sandbox(["sh", "-c", "head -c 300000000 /dev/zero > large"], { cwd });
    onTestFinished(result.close);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(200e6);
    expect(result.changes).toEqual([{ kind: "added", path: "large" }]);
    await result.apply();
    expect(statSync(`${cwd}/large`).size).toBe(300e6);
  });
});

describe.skipIf(lacksFuse("mountpoint", "umount"))("mount", () => {
  /** Runs `script` in a namespace of its own, while the command serves at `m`. */
  async function whileMounted(cwd, args, script) {
    const whole = `mkdir m; "$0" "$@" m & until mountpoint -q m; do sleep 0.05; done; ${script}; wait $!`;
    const unshare = ["unshare", "--map-root-user", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"];
    return run("timeout", ["60", ...unshare, "sh", "-c", whole, process.execPath, BIN, "mount", ...args], { cwd });
  }

  test("serves read-only until it is unmounted", async () => {
    const script = "cat m/s.zip/lib/inner.zip/note.txt | wc -l; touch m/x || echo refused; umount m";
    expect(await whileMounted(project().cwd, ["--expand", "."], script)).toMatchObject({
      status: 0,
      stdout: "1\nrefused\n",
    });
  });

  test("saves when it is signalled, nested archives too", async () => {
    const { cwd, portafs } = project();
    const result = await whileMounted(cwd, ["--write", "--expand", "s.zip"], "echo x > m/lib/inner.zip/x; kill $!");
    expect([result.status, result.stderr, (await portafs("cat", "s.zip/lib/inner.zip/x")).stdout]).toEqual([
      0,
      "",
      "x\n",
    ]);
  });

  test("sets the changes aside if the archive was replaced meanwhile", async () => {
    const { cwd, portafs, names, text } = project();
    const { status } = await whileMounted(cwd, ["--write", "s.zip"], "echo x > m/x; mv a s.zip; umount m");
    const aside = names().find((name) => name.startsWith("unsaved-"));
    expect([status, text("s.zip"), (await portafs("cat", `${aside}/x`)).stdout]).toEqual([1, "a", "x\n"]);
  });
});
