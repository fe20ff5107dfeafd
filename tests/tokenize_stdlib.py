"""Prints a JSON line for each file of the standard library, or else for each TEXT: its name, its
text, and its tokens or null.

Usage: python tokenize_stdlib.py VERSION [TEXT]...

This calls what `python3 -m tokenize` calls. Spans are in UTF-8 bytes; null means that the file has
a lexical error. docs/examples.md explains the adjustments made here.
"""

import io
import json
import pathlib
import sys
import sysconfig
import tokenize


def describe(text):
    lines = io.StringIO(text, newline="\n").readlines()
    starts = [0]
    for line in lines:
        starts.append(starts[-1] + len(line.encode()))

    def offset(row, column):
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    tokens = []
    for token in tokenize.generate_tokens(iter(lines).__next__):
        kind, is_name = tokenize.tok_name[token.type].replace("_", ""), ("a" + token.string).isidentifier()
        if kind == "ERRORTOKEN" and not is_name:
            return None
        # In 3.12 the module lets through some characters that the compiler refuses.
        if kind == "NAME" and not is_name or kind == "OP" and token.string in "$?`":
            return None
        if kind == "FSTRINGMIDDLE":
            # The module gives a text in pieces, and drops half of each doubled brace. So here it is
            # one token, which runs up to the next.
            if token.string and tokens[-1][0] != kind:
                tokens.append((kind, offset(*token.start), None))
        elif token.string:
            # Python 3.12.1 miscounts the last column of a string of several lines that is not ASCII.
            start = offset(*token.start)
            end = start + len(token.string.encode())
            if tokens and tokens[-1][0] == "FSTRINGMIDDLE":
                tokens[-1] = (*tokens[-1][:2], start)
            # In 3.11 the module's `\w` breaks a name at characters that the compiler allows in one.
            if is_name and tokens and tokens[-1][0] == "NAME" and tokens[-1][2] == start:
                kind, start = "NAME", tokens.pop()[1]
            tokens.append((kind, start, end))
        elif kind != "NL":
            tokens.append((kind, 0, 0))
    return " ".join(f"{kind}{start}..{end}" if end else kind for kind, start, end in tokens)


def library():
    for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        if "site-packages" in path.parts:
            continue
        source = path.read_bytes()
        try:
            yield str(path), source.decode(tokenize.detect_encoding(io.BytesIO(source).readline)[0])
        except (SyntaxError, UnicodeDecodeError):
            continue  # The test suite has files whose declared encoding is wrong on purpose.


def main(version, *texts):
    if not sys.version.startswith(version + "."):
        sys.exit(f"the comparison needs Python {version}, and this is {sys.version}")
    for name, text in zip(texts, texts) if texts else library():
        try:
            tokens = describe(text)
        except (tokenize.TokenError, IndentationError):
            tokens = None
        print(json.dumps([name, text, tokens]))


main(*sys.argv[1:])
