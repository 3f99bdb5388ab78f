require("./everywhere.cjs")({ runner: jest, load: require, test, expect, afterEach });
