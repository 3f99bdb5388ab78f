module.exports = (name) => require("shout")(`Hello, ${name}`);
