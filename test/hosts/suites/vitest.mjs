import suite from "./everywhere.cjs";

suite({ runner: vi, load: (name) => import(name), test, expect, afterEach });
