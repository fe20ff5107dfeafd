"""Prints, for each file of the standard library, a JSON line: path, text, and tokens or null.

This calls what `python3 -m tokenize` calls. Spans are in UTF-8 bytes; null means that the file has
a lexical error. docs/examples.md explains the two adjustments made here.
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
        kind, is_name = tokenize.tok_name[token.type], ("a" + token.string).isidentifier()
        if kind == "ERRORTOKEN" and not is_name:
            return None
        if token.string:
            start, end = offset(*token.start), offset(*token.end)
            # The module's `\w` breaks a name at characters that the compiler allows in one.
            if is_name and tokens and tokens[-1][0] == "NAME" and tokens[-1][2] == start:
                kind, start = "NAME", tokens.pop()[1]
            tokens.append((kind, start, end))
        elif kind != "NL":
            tokens.append((kind, 0, 0))
    return " ".join(f"{kind}{start}..{end}" if end else kind for kind, start, end in tokens)


def main():
    if sys.version_info[:2] != (3, 11):
        sys.exit("the comparison needs Python 3.11; name one in the variable PYTHON")
    for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
        if "site-packages" in path.parts:
            continue
        source = path.read_bytes()
        try:
            text = source.decode(tokenize.detect_encoding(io.BytesIO(source).readline)[0])
        except (SyntaxError, UnicodeDecodeError):
            continue  # The test suite has files whose declared encoding is wrong on purpose.
        try:
            tokens = describe(text)
        except (tokenize.TokenError, IndentationError):
            tokens = None
        print(json.dumps([str(path), text, tokens]))


main()
