// Prints, for each script of the given packages, a JSON line: its path and acorn's tokens.
//
// Usage: node tokenize_npm.cjs NODE_MODULES PACKAGE...
// A token is its class and its span in UTF-8 bytes, after `^` if a line break comes before it.

const fs = require("node:fs");
const path = require("node:path");

const [modules, ...packages] = process.argv.slice(2);
const acorn = require(path.resolve(modules, "acorn"));

const CLASSES = new Set(["name", "privateId", "num", "string", "regexp", "template"]);

function classOf({ type }, previous) {
  if (type.keyword) return previous === "." || previous === "?." ? "name" : "keyword";
  if (type.label === "invalidTemplate") return "template";
  return CLASSES.has(type.label) ? type.label : "mark";
}

function describe(text) {
  const tokens = [];
  let [read, offset, previous] = [0, 0, null];
  for (const token of acorn.tokenizer(text, { ecmaVersion: "latest" })) {
    if (token.start === token.end) continue; // The empty text between two parts of a template.
    const gap = text.slice(read, token.start);
    const start = offset + Buffer.byteLength(gap);
    offset = start + Buffer.byteLength(text.slice(token.start, token.end));
    tokens.push(`${acorn.lineBreak.test(gap) ? "^" : ""}${classOf(token, previous)}${start}..${offset}`);
    [read, previous] = [token.end, token.type.label];
  }
  return tokens.join(" ");
}

for (const name of packages) {
  const folder = path.join(modules, name);
  for (const file of fs.readdirSync(folder, { recursive: true }).sort()) {
    const script = path.join(folder, file);
    if (/\.[cm]?js$/.test(file) && fs.statSync(script).isFile()) {
      console.log(JSON.stringify([script, describe(fs.readFileSync(script, "utf8"))]));
    }
  }
}
