// Runs the scenarios of one file, inside the namespaces, and prints a line of JSON for each.
import { inspect } from "node:util";
import { cleanUps } from "./mounts.ts";

process.umask(0o022);
for (const [name, scenario] of Object.entries((await import(process.argv[2])).default)) {
  const failures = [];
  await scenario().catch((error) => failures.push(error));
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp().catch((error) => failures.push(error));
  console.log(JSON.stringify({ name, failure: failures.map((error) => inspect(error)).join("\n") }));
}
process.exit();
