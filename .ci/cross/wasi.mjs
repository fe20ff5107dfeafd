// Runs a wasm32-wasip1 program: node wasi.mjs PROGRAM [ARGUMENT]...
// It sees the environment, and only the folders that WASI_FOLDERS lists, with colons between.

import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const args = process.argv.slice(2);
const folders = process.env.WASI_FOLDERS?.split(":") ?? [];
const preopens = Object.fromEntries(folders.map((folder) => [folder, folder]));
const wasi = new WASI({ version: "preview1", args, env: process.env, preopens, returnOnExit: true });
const program = new WebAssembly.Module(readFileSync(args[0]));
process.exitCode = wasi.start(new WebAssembly.Instance(program, wasi.getImportObject()));
