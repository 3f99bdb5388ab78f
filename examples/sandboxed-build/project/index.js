import { greet } from "./greeting.zip/greet.js";
import { shout } from "./shout.tgz/package/index.js";

console.log(shout(greet("sandbox")));
