// The entry script of an application. It starts other programs in every way, and prints what each said.
const { exec, execFile, execFileSync, execSync, fork, spawn, spawnSync } = require("node:child_process");
const cluster = require("node:cluster");
const { once } = require("node:events");
const fs = require("node:fs");
const { promisify } = require("node:util");
const { Worker } = require("node:worker_threads");

const node = process.execPath;
const [lib, bin, child] = ["lib", "bin", "lib/child.js"].map((name) => `${__dirname}/${name}`);
const withBin = { env: { ...process.env, PATH: `${bin}:${process.env.PATH}` } };
const said = async (started) => Buffer.concat(await started.stdout.toArray()).toString();
const silent = (script, options) => said(fork(script, { silent: true, ...options }));
const inWorker = (script, options) => said(new Worker(script, { stdout: true, ...options }));
const failure = ({ code, errno, syscall, path, spawnargs }) => JSON.stringify([code, errno, syscall, path, spawnargs]);

function inDirectory(directory, action) {
  const before = process.cwd();
  process.chdir(directory);
  return Promise.resolve(action()).finally(() => process.chdir(before));
}

const ways = {
  spawn: () => said(spawn(node, [child])),
  "an empty env": () => execFileSync(node, [child], { env: {} }),
  "NODE_OPTIONS of its own": () => execFileSync(node, ["-e", ""], { env: { NODE_OPTIONS: `-r "${child}"` } }),
  "an execArgv of its own": () => silent(child, { execArgv: ["--no-warnings"] }),
  "a shell": async () => (await promisify(exec)(`NODE_OPTIONS=--no-warnings "${node}" "${child}" | cat`)).stdout,
  "the permission model"() {
    const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
    return execFileSync(node, [flag, "--no-warnings", "-p", "1"]);
  },
  execve() {
    const code = `process.execve?.("${node}", ["node", "child.js"], {}); console.log("this Node has none");`;
    return execFileSync(node, ["--no-warnings", "-e", code], { cwd: lib });
  },
  "a grandchild": () => execFileSync(node, ["-p", `child_process.execFileSync("${node}", ["${child}"]) + ""`]),
  cluster() {
    cluster.setupPrimary({ exec: `${lib}/worker.js`, silent: true, execArgv: [] });
    return said(cluster.fork().process);
  },
  "a worker": () => inWorker(child, { execArgv: [], env: {} }),
  "a worker after chdir": () => inDirectory(lib, () => inWorker("./child.js")),
  async "a worker that started before chdir"() {
    const worker = new Worker(`${lib}/later.js`);
    await once(worker, "online");
    return inDirectory(lib, async () => {
      worker.postMessage("go");
      return (await once(worker, "message"))[0];
    });
  },
  "a relative script in a cwd": () => silent("../lib/child.js", { cwd: bin }),
  "a preload in a cwd": () => execFileSync(node, ["-r", "dep", "-r", "./lib/child.js", "-e", ""], { cwd: __dirname }),
  "a shell after chdir": () => inDirectory(__dirname, () => execSync(`"${node}" lib/child.js && ./bin/greet a`)),
  "cd in a shell": () => execSync(`cd "${lib}" && "${node}" child.js && cd ../bin && ./greet b`),
  "cd in a list, and a substitution": () => execSync(`cd "${lib}" || exit 1; echo "[$(../bin/greet b)]"`),
  "a relative --loader": () =>
    execFileSync(node, ["--no-warnings", "--loader", "./hooks/hooks.mjs", "hooks/user.mjs"], { cwd: __dirname }),
  "a missing script": () => /module '(.*)'/.exec(spawnSync(node, ["none.js"], { cwd: lib }).stderr)[1],
  "a cwd that leaves the archive": () => execFileSync("pwd", ["-P"], { cwd: `${lib}/../..` }),
  "a Node script": async () => (await promisify(execFile)(`${bin}/tool`, ["a b"])).stdout,
  "a symlink to a Node script": () => execFileSync(`${bin}/link`),
  "a shell script": () => execFileSync(`${bin}/greet`, ["it's"]),
  "a shell script that starts its neighbour": () => execFileSync(`${bin}/shim`),
  "a script for sh": () => execFileSync("sh", [`${bin}/greet`, "c"]) + execSync(`sh "${bin}/greet" d`),
  "a binary": () => spawnSync(`${bin}/echo`, ["binary"]).stdout,
  "a name in PATH": () => execFileSync("greet", ["e"], withBin),
  "names in the PATH of a shell": () => execSync('echo "$(greet f)"; env echo g; tool', withBin),
  "paths in a command line": () =>
    execSync(`A=1 '${bin}/greet' h 2>&1 | cat; if "${bin}/echo" i; then echo '${bin}/greet'; fi`),
  "a missing program": async () => failure((await once(spawn(`${bin}/none`, ["a"]), "error"))[0]),
  "a file that is not executable": () => failure(spawnSync(child).error) + failure(spawnSync(lib).error),
  "a bad cwd": () => [`${lib}/none`, child].map((cwd) => failure(spawnSync(node, { cwd }).error)).join(),
  "a failure in a callback": () => promisify(execFile)(child).catch(failure),
  "hooks of module.register": () => execFileSync(node, ["--no-warnings", `${__dirname}/hooks/main.mjs`]),
  "hooks of --loader": () =>
    execFileSync(node, ["--no-warnings", "--loader", `${__dirname}/hooks/hooks.mjs`, `${__dirname}/hooks/user.mjs`]),
  async "its own directory"() {
    fs.mkdirSync(__dirname, { recursive: true });
    const stats = [fs.statSync(__dirname), fs.lstatSync(`${lib}/..`), await fs.promises.stat(__dirname)];
    const inChild = execFileSync(node, ["-p", `fs.statSync("${__dirname}").isDirectory()`]);
    return `${stats.map((each) => each.isDirectory())} ${fs.realpathSync(__dirname)} ${inChild}`;
  },
  "its own directory as the cwd": () =>
    inDirectory(__dirname, () => `${process.cwd()} ${fs.statSync(".").isDirectory()} ${fs.readdirSync(".")}`),
};

(async () => {
  const results = {};
  for (const [way, attempt] of Object.entries(ways)) {
    results[way] = String(await (async () => attempt())().catch((error) => `FAILED ${error.message}`));
  }
  console.log(JSON.stringify(results));
})();
