import { greet } from "greeting";
import { name } from "./name.js";

console.log(greet(name));
