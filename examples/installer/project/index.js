console.log(require("shout")(require("greeting")("world")));
