// An ordinary user mounts through the set-user-ID program `fusermount3`, which sends `/dev/fuse` back over a socket.
// Perl or Python receives it, and then becomes a relay that inherits it. See relay.ts.
import type { ChildProcess } from "node:child_process";
import { type MountFlags, mountOptions } from "./mount-command.ts";
import { inheritingRelayCommand } from "./relay.ts";
import { findProgram, mountError } from "./requirements.ts";

/** Perl has no `recvmsg` of its own, so it needs the number of the system call. */
const RECVMSG: Partial<Record<string, number>> = { x64: 47, arm64: 212, riscv64: 212, loong64: 212, arm: 297 };

// Both scripts take the four words of the `fusermount3` command, then the relay's command.
const perlScript = (recvmsg: number) => `
$^F = 1023;
socketpair(my $ours, my $theirs, 1, 1, 0) or die "socketpair: $!";
$ENV{_FUSE_COMMFD} = fileno $theirs;
system(splice @ARGV, 0, 4) == 0 or exit 1;
close $theirs;
my ($byte, $control) = ("\\0" x 1, "\\0" x 64);
my $vector = pack "P L!", $byte, 1;
my $message = pack "L! L! P L! P L! L!", 0, 0, $vector, 1, $control, 64, 0;
syscall(${recvmsg}, fileno $ours, $message, 0) == 1 or die "recvmsg: $!";
exec @ARGV, (unpack "L! i i i", $control)[3];
`;

const PYTHON_SCRIPT = `
import os, socket, struct, subprocess, sys
ours, theirs = socket.socketpair()
os.environ["_FUSE_COMMFD"] = str(theirs.fileno())
if subprocess.call(sys.argv[1:5], pass_fds=[theirs.fileno()]): sys.exit(1)
theirs.close()
device, = struct.unpack("i", ours.recvmsg(1, 64)[1][0][2])
os.execvp(sys.argv[5], sys.argv[5:] + [str(device)])
`;

const ALTERNATIVE = "'portafs exec' gives one program a mount without it";

/** The path of `fusermount3`, or of its predecessor. */
export const findFusermount = (): string | undefined => findProgram("fusermount3", "fusermount");

function receiverCommand(): string[] {
  const [perl, python, recvmsg] = [findProgram("perl"), findProgram("python3"), RECVMSG[process.arch]];
  if (perl && recvmsg) return [perl, "-e", perlScript(recvmsg), "--"];
  if (python) return [python, "-I", "-c", PYTHON_SCRIPT];
  throw mountError("ENOENT", `a user other than root needs perl or python3 to talk to fusermount3. ${ALTERNATIVE}`);
}

/** Starts a process that mounts through `fusermount3` and then relays over its descriptor 3. */
export function spawnFusermountRelay(directory: string, flags: MountFlags): ChildProcess {
  const fusermount = findFusermount();
  if (fusermount === undefined) {
    throw mountError("ENOENT", `a user other than root needs fusermount3, from the package fuse3. ${ALTERNATIVE}`);
  }
  const mount = [fusermount, "-o", `${mountOptions(flags)},fsname=portafs,subtype=portafs`, directory];
  const [program, ...args] = [...receiverCommand(), ...mount, ...inheritingRelayCommand(3)];
  const { spawn } = process.getBuiltinModule("node:child_process");
  return spawn(program!, args, { cwd: "/", stdio: ["ignore", "ignore", "pipe", "pipe"], detached: true });
}
