// Prints a JSON line for each file of the standard library, or else for each argument: its name, its
// text, and what go/scanner gives, or null if that finds an error.
//
// Versions of Go differ on whether an inserted semicolon comes before or after a comment. So it has
// no span here, and the comments are listed after the other tokens.
package main

import (
	"encoding/json"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"unicode/utf8"
)

// The example's name for a kind of token.
func kindOf(kind token.Token) string {
	switch kind {
	case token.COMMENT:
		return "COMMENT"
	case token.SEMICOLON:
		return "SEMICOLON"
	case token.IDENT:
		return "NAME"
	case token.INT, token.FLOAT, token.IMAG:
		return "NUMBER"
	case token.CHAR:
		return "RUNE"
	case token.STRING:
		return "STRING"
	case token.BREAK, token.CONTINUE, token.FALLTHROUGH, token.RETURN:
		return "JUMP"
	case token.INC, token.DEC:
		return "STEP"
	case token.LPAREN, token.LBRACK, token.LBRACE:
		return "OPEN"
	case token.RPAREN, token.RBRACK, token.RBRACE:
		return "CLOSE"
	}
	if kind.IsKeyword() {
		return "KEYWORD"
	}
	return "OPERATOR"
}

// The scanner gives no ends, and drops carriage returns from comments and raw strings.
func endOf(text []byte, start int, lexeme string) int {
	end := start
	for _, next := range []byte(lexeme) {
		for text[end] != next {
			end++
		}
		end++
	}
	for strings.HasPrefix(lexeme, "//") && end < len(text) && text[end] == '\r' {
		end++
	}
	return end
}

func describe(text []byte) any {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var lexer scanner.Scanner
	lexer.Init(file, text, nil, scanner.ScanComments)
	var tokens, comments []string
	for {
		position, kind, lexeme := lexer.Scan()
		if lexer.ErrorCount > 0 {
			return nil
		} else if kind == token.EOF {
			return strings.Join(append(append(tokens, "END"), comments...), " ")
		} else if lexeme == "\n" {
			tokens = append(tokens, kindOf(kind))
			continue
		} else if lexeme == "" {
			lexeme = kind.String()
		}
		start := file.Offset(position)
		described := fmt.Sprintf("%s%d..%d", kindOf(kind), start, endOf(text, start, lexeme))
		if kind == token.COMMENT {
			comments = append(comments, described)
		} else {
			tokens = append(tokens, described)
		}
	}
}

func report(name string, text []byte) error {
	return json.NewEncoder(os.Stdout).Encode([]any{name, string(text), describe(text)})
}

func reportLibrary() error {
	// The last slash makes the walk follow a link, which this folder is in Debian.
	library := runtime.GOROOT() + "/src/"
	return filepath.WalkDir(library, func(path string, entry fs.DirEntry, err error) error {
		if path == library+"cmd" {
			return fs.SkipDir // The toolchain is no part of the library.
		} else if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		text, err := os.ReadFile(path)
		if err != nil || !utf8.Valid(text) {
			return err
		}
		return report(path, text)
	})
}

func main() {
	for _, text := range os.Args[1:] {
		if err := report(text, []byte(text)); err != nil {
			log.Fatal(err)
		}
	}
	if len(os.Args) == 1 {
		if err := reportLibrary(); err != nil {
			log.Fatal(err)
		}
	}
}
