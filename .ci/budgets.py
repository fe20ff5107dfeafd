"""Holds users' programs to their budgets: machine code for small grammars, and the compiler's
memory and the lexer's stack for large ones. Processor time is shown, and never judged.

Name programs as arguments to check only those.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MAX_CODE = {"json": 21_000, "c": 35_000}
MAX_MEMORY = 1_500_000_000

READER = """
fn main() {{
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{{}}", {items}.fold(0_usize, |sum, item| sum + 1 + size_of_val(&std::hint::black_box(item))));
}}"""

ON_A_SMALL_STACK = """
fn main() {{
    let lex = || assert_eq!(Token::lexer({text}).map(Result::unwrap).count(), {count});
    std::thread::Builder::new().stack_size(256 << 10).spawn(lex).unwrap().join().unwrap();
}}"""


def example(name):
    module = f'#[path = "{ROOT}/examples/src/{name}.rs"] #[allow(dead_code)] mod grammar;'
    return module + READER.format(items="<grammar::Token as lexgen::Lexgen>::lexer(&text)")


def program(options, variants, text, count):
    return (
        f"use lexgen::Lexgen;\n#[derive(Lexgen)] #[lexgen(skip \" \", {options})] #[allow(dead_code)]\n"
        f"enum Token {{ {''.join(variants)} }}" + ON_A_SMALL_STACK.format(text=f'"{text}"', count=count)
    )


def shared_modes():
    modes = ",".join(["main"] + [f"m{mode}" for mode in range(1, 40)])
    words = ("".join(chr(97 + (index * step + index // 26) % 26) for step in (1, 3, 7, 11, 5, 9)) for index in range(100))
    variants = [f'#[token("@{word}", mode({modes}))] W{index},' for index, word in enumerate(words)]
    variants += [f'#[token("<{mode}>", switch = m{mode})] #[token("!{mode}", mode = m{mode}, switch = main)] M{mode},' for mode in range(1, 40)]
    return program(f"modes({modes})", variants, "@aaaaaa <7>@aaaaaa!7", 4)


def named_fields():
    rule = '#[regex("k{0}:(?<a>[0-9]+),(?<b>[a-z]+),(?<c>[0-9]+)")] K{0} {{ a: u32, b: String, c: u64 }},'
    return program("", map(rule.format, range(300)), "k0:1,a,2 k299:3,b,4", 2)


def optional_letters():
    return program("", [f'#[regex("{"a?" * 1000}b")] Run,'], "b " + "a" * 1000 + "b", 2)


def wide_tokens():
    # The tag takes the other two of 256 bytes.
    rule = '#[token("k{0};", |lexer| [lexer.span().len() as u8; 254])] K{0}([u8; 254]),'
    return program("", map(rule.format, range(2000)), "k0; k1999;", 2)


def build(name, profile):
    """Gives the program's path, and what its build used."""
    cargo = subprocess.Popen(["cargo", "build", "--quiet", "--profile", profile, "--bin", name])
    _, status, usage = os.wait4(cargo.pid, 0)
    if status != 0:
        sys.exit(f"{name} does not build")
    folder = "debug" if profile == "dev" else profile
    return Path(os.environ["CARGO_TARGET_DIR"], folder, name), usage


def machine_code(path):
    sections = (line.split() for line in subprocess.check_output(["size", "-A", path], text=True).splitlines())
    return next(int(fields[1]) for fields in sections if fields[:1] == [".text"])


def check_code(name):
    path, _ = build(name, "release")
    added = machine_code(path) - machine_code(build("bare", "release")[0])
    has_derivatives = "derivative" in subprocess.check_output(["nm", path], text=True)
    print(f"{name}: {added} bytes of machine code, of {MAX_CODE[name]}; derivatives linked: {has_derivatives}", flush=True)
    return added <= MAX_CODE[name] and not has_derivatives


def check_build(name, profile):
    # The dependencies are built first, so that they do not count.
    build("bare", profile)
    path, usage = build(name, profile)
    memory, status = usage.ru_maxrss * 1024, subprocess.call([path])
    print(f"{name}, {profile}: {usage.ru_utime:.1f} s, {memory // 10**6} MB, exit status {status}", flush=True)
    return memory <= MAX_MEMORY and status == 0


def main():
    large = {write.__name__: write() for write in (shared_modes, named_fields, optional_letters, wide_tokens)}
    programs = {name: example(name) for name in MAX_CODE} | large
    wanted = sys.argv[1:] or list(programs)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        os.environ.setdefault("CARGO_TARGET_DIR", f"{scratch}/target")
        shutil.copy(ROOT / "Cargo.lock", ".")
        Path("Cargo.toml").write_text(f'[package]\nname = "user"\nedition = "2024"\n[dependencies]\nposix-lexgen.path = "{ROOT}"\n')
        os.makedirs("src/bin")
        for name, source in (programs | {"bare": READER.format(items="text.bytes()")}).items():
            Path(f"src/bin/{name}.rs").write_text(source)
        results = []
        for name in wanted:
            if name in MAX_CODE:
                results.append(check_code(name))
            else:
                profiles = ["dev"] if name == "wide_tokens" else ["dev", "release"]
                results += [check_build(name, profile) for profile in profiles]
    sys.exit(None if all(results) else "a program is past its budget")


main()
