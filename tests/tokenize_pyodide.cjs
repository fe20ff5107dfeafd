#!/usr/bin/env node
// Stands in for `python3.12 SCRIPT ARGUMENT...` on a machine with none. It runs the CPython of the
// npm package pyodide, which must be on NODE_PATH.

const fs = require("node:fs");
const { loadPyodide } = require("pyodide");

const argv = process.argv.slice(2);

loadPyodide()
  .then((python) => {
    // The standard library comes zipped, and the script looks for its files.
    python.runPython(`
import sys, sysconfig, zipfile
zipfile.ZipFile("/lib/python312.zip").extractall(sysconfig.get_path("stdlib"))`);
    python.pyimport("sys").argv = python.toPy(argv);
    python.setStdout({ write: (bytes) => (process.stdout.write(Buffer.from(bytes)), bytes.length) });
    python.runPython(fs.readFileSync(argv[0], "utf8"));
    python.runPython("sys.stdout.flush()");
  })
  .catch((error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
