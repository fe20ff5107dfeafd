//! The examples whose tokens depend on what is around them: whole, streamed and edited.

use std::fmt::Debug;

use lexgen::{LexError, Lexgen, Relexer, Stream};
use lexgen_examples::{go, javascript, lua, php, python, python312, rust, shell, template};

use super::kinds;
use crate::support::{Trickle, show};

/// Lexes `sample` as Windows saves it, and in small reads. Then types each piece at each place and
/// takes it out again.
fn check_streamed_and_edited<T, X>(sample: &str, pieces: &[&str])
where
    T: for<'s> Lexgen<'s, Source = str, Extras = X, Error = LexError> + PartialEq + Debug,
    X: Default + Clone + PartialEq,
{
    let whole: Vec<_> = T::lexer(sample).spanned().collect();
    assert!(whole.iter().all(|(token, _)| token.is_ok()), "{whole:?}");
    let from_windows = format!("\u{FEFF}{}", sample.replace('\n', "\r\n"));
    assert_eq!(kinds::<T>(&from_windows), kinds::<T>(sample));
    for size in [1, 2, 3, 7, 64] {
        let streamed = Stream::new(Trickle(sample.as_bytes(), size)).tokens::<T>();
        assert_eq!(Vec::from_iter(streamed.map(Result::unwrap)), whole, "in reads of {size}");
    }
    let mut relexer = Relexer::new(T::lexer(sample));
    let mut shown: Vec<Option<T>> = T::lexer(sample).map(Result::ok).collect();
    for (at, _) in sample.char_indices() {
        for piece in pieces {
            let typed = [&sample[..at], piece, &sample[at..]].concat();
            for (text, removed, added) in [(&*typed, 0, piece.len()), (sample, piece.len(), 0)] {
                let change = relexer.edit(T::lexer(text), at..at + removed, added).unwrap();
                let inserted = relexer.tokens(T::lexer(text), change.inserted).unwrap();
                shown.splice(change.removed, inserted.map(|(token, _)| token.ok()));
                assert_eq!(shown, Vec::from_iter(T::lexer(text).map(Result::ok)), "{typed:?}");
                let kept = relexer.tokens(T::lexer(text), 0..usize::MAX).unwrap();
                assert!(kept.eq(T::lexer(text).spanned()), "{typed:?}");
            }
        }
    }
}

macro_rules! streamed_and_edited {
    ($($test:ident: $token:ty, $file:literal, $pieces:expr;)*) => {$(
        #[test]
        fn $test() {
            let sample = include_str!(concat!("../../../examples/samples/", $file));
            check_streamed_and_edited::<$token, _>(sample, &$pieces);
        }
    )*};
}

streamed_and_edited! {
    javascript_streamed_and_edited: javascript::Token, "sample.js", ["/", "`", "}", "\n"];
    lua_streamed_and_edited: lua::Token, "sample.lua", ["=", "--", "[[", "]=]"];
    go_streamed_and_edited: go::Token, "sample.go", ["\n", "+", "/*", "`"];
    shell_streamed_and_edited: shell::Token, "sample.sh", ["\n", "<<ONE ", "\"", "x"];
    template_streamed_and_edited: template::Token, "sample.jinja", ["{", "}", "%", "{#"];
    python_streamed_and_edited: python::Token, "sample.py", ["\n", " ", "#", "\\\n"];
    python_3_12_streamed_and_edited: python312::Token, "sample312.py", ["\n", "'", "{", ":"];
    go_with_comments_streamed_and_edited: go::WithComments, "sample.go", ["\n", "//", "/*"];
    php_streamed_and_edited: php::Token, "sample.php", ["\n", "\"", "?>", "L"];
}

#[test]
fn javascript_tells_a_regex_from_a_division() {
    let kinds = kinds::<javascript::Token>;
    assert_eq!(kinds("a / b /g"), "Name Slash Name Slash Name");
    assert_eq!(kinds("a = /=[/]\\//g / 2"), "Name Eq Regex Slash Number");
    assert_eq!(
        kinds("return /a/; a++ /b/ c"),
        "Return Regex Semicolon Name PlusPlus Slash Name Slash Name"
    );
    assert_eq!(
        kinds("a.in / b?.new/c/d"),
        "Name Dot Name Slash Name QuestionDot Name Slash Name Slash Name"
    );
    assert_eq!(kinds("{} /a/"), "OpenBrace CloseBrace Regex");
    assert_eq!(kinds("a?.5:1n"), "Name Question Number Colon BigInt");
}

#[test]
fn javascript_line_breaks_hide_no_operand() {
    let kinds = kinds::<javascript::Token>;
    assert_eq!(kinds("a // b\r\n\n /c/d"), "Name LineBreakAfterOperand Slash Name Slash Name");
    assert_eq!(kinds("a /* *\n*/ /c/d"), "Name LineBreakAfterOperand Slash Name Slash Name");
    assert_eq!(kinds("return /**/ a;\u{2028}/c/d"), "Return Name Semicolon LineBreak Regex");
    assert_eq!(show(javascript::Token::lexer("/* a")), "<this comment is never closed>:'/* a'");
}

#[test]
fn javascript_templates_nest() {
    assert_eq!(
        show(javascript::Token::lexer(r"`$${{a:``}}{\${$`/2")),
        r"TemplateStart:'`' TemplateText:'$' DollarBrace:'${' OpenBrace:'{' Name:'a' Colon:':' TemplateStart:'`' TemplateEnd:'`' CloseBrace:'}' CloseBrace:'}' TemplateText:'{\\${$' TemplateEnd:'`' Slash:'/' Number:'2'"
    );
}

#[test]
fn lua_long_brackets_close_at_their_own_level() {
    let show = |text: &str| show(lua::Token::lexer(text));
    assert_eq!(show("[=[]]]==]]=]]"), "LongString:'[=[]]]==]]=]' Close:']'");
    assert_eq!(show("--[[a\n]] b --[= c\nd --"), "Name:'b' Name:'d'");
    assert_eq!(show("a [==[ b ]=]"), "Name:'a' <unterminated LongString>:'[==[ b ]=]'");
    assert_eq!(show("[=a"), "<a long bracket needs a second `[`>:'[=' Name:'a'");
}

#[test]
fn go_inserts_semicolons() {
    let kinds = kinds::<go::Token>;
    assert_eq!(
        kinds("a +\nb // c\n\ni++\r\n"),
        "Name Operator Name Semicolon Name Step Semicolon End"
    );
    assert_eq!(
        kinds("return\nfunc\n(\n)\n`\n`"),
        "Jump Semicolon Keyword Open Close Semicolon String Semicolon End"
    );
    assert_eq!(kinds("a /* b */ c /*\n*/ /*\n*/\n1"), "Name Name Semicolon Number Semicolon End");
}

#[test]
fn heredocs_begin_after_their_line() {
    let kinds = kinds::<shell::Token>;
    assert_eq!(
        kinds("<<A<<-'B'|c\nB\n\tA\nA\n'\n\tB\nd"),
        "Heredoc Heredoc Operator Word Newline HeredocLine HeredocLine HeredocEnd HeredocLine HeredocEnd Word"
    );
    assert_eq!(
        kinds("$((1<<(2)))\n'a'#b #c"),
        "Arithmetic Newline SingleQuoted Word Blank Comment"
    );
    let unclosed = shell::Token::lexer("<<A\nAA\n").last().unwrap().unwrap_err();
    assert_eq!(unclosed.kind(), lexgen::LexErrorKind::UnclosedMode);
}

#[test]
fn template_text_stops_before_a_tag() {
    assert_eq!(
        show(template::Token::lexer("a{ }}{{{1:{}}}}{# {{ #}{")),
        "Text:'a{ }}' OpenValue:'{{' OpenBrace:'{' Number:'1' Operator:':' OpenBrace:'{' CloseBrace:'}' CloseBrace:'}' CloseValue:'}}' Text:'{'"
    );
    assert_eq!(
        kinds::<template::Token>("{% raw %}{{ {% endraw %}{%- a % 2 -%}"),
        "Raw OpenTag Name Operator Number CloseTag"
    );
}

#[test]
fn python_ends_only_a_last_line_with_code() {
    let kinds = kinds::<python::Token>;
    assert_eq!(kinds("a\n b # c"), "Name Newline Indent Name Comment Newline Dedent EndMarker");
    assert_eq!(kinds("a # b\n # c"), "Name Comment Newline Comment EndMarker");
    assert_eq!(kinds("a \\\n b "), "Name Name Newline EndMarker");
    assert_eq!(kinds("a\n  "), "Name Newline EndMarker");
    assert_eq!(kinds("\u{FEFF}"), "EndMarker");
}

#[test]
fn an_edit_below_a_raw_string_relexes_a_few_tokens() {
    fn relexed<T: for<'s> Lexgen<'s, Source = str, Extras = ()>>(raw: &str) -> usize {
        let mut text = [raw, &"\nx = y + 1;".repeat(2_000)].concat();
        let mut relexer = Relexer::new(T::lexer(&text));
        let at = text.len() - 100;
        text.insert(at, 'z');
        relexer.edit(T::lexer(&text), at..at, 1).unwrap().inserted.len()
    }
    for count in [relexed::<rust::Token>("r#\"a\"#"), relexed::<lua::Token>("[=[a]=]")] {
        assert!((1..=8).contains(&count), "{count} tokens");
    }
}

#[test]
fn go_ends_a_last_line_as_any_other() {
    let kinds = |text: &str| kinds::<go::Token>(text);
    for text in ["x +", "", "x++", "package p", "return // note", "f() /* note */ "] {
        assert_eq!(kinds(text), kinds(&format!("{text}\n")), "{text:?}");
    }
    assert_eq!(kinds("x++"), "Name Step Semicolon End");
}

#[test]
fn go_comments_hide_no_end_of_a_statement() {
    assert_eq!(
        show(go::WithComments::lexer("a /**/ // b\n+ // c\nd /*\n*/ /*\n*/ e //")),
        r"Name:'a' Comment:'/**/' Comment:'// b' Semicolon:'\n' Operator:'+' Comment:'// c' Name:'d' CommentAsSemicolon:'/*\n*/' Comment:'/*\n*/' Name:'e' Comment:'//' Semicolon:'' End:''"
    );
}

#[test]
fn php_heredocs_nest_and_end_at_their_own_tag() {
    assert_eq!(
        show(php::Token::lexer("<?=<<<A\na\nAB{$b[<<<'B'\nA\nB]}\n A;")),
        r"OpenTagWithEcho:'<?=' StartHeredoc:'<<<A\n' EncapsedAndWhitespace:'a\nAB' CurlyOpen:'{' Variable:'$b' OpenBracket:'[' StartHeredoc:'<<<'B'\n' EncapsedAndWhitespace:'A\n' EndHeredoc:'B' CloseBracket:']' CloseBrace:'}' EncapsedAndWhitespace:'\n' EndHeredoc:' A' Semicolon:';'"
    );
}

#[test]
fn php_names_and_numbers_depend_on_more_than_their_shape() {
    let kinds = kinds::<php::Token>;
    assert_eq!(
        kinds("<?php IF $a-> if->$b if"),
        "OpenTag If Variable ObjectOperator String ObjectOperator Variable If"
    );
    assert_eq!(kinds("<?php 9223372036854775807 9223372036854775808"), "OpenTag Lnumber Dnumber");
}

#[test]
fn php_refuses_what_is_left_open() {
    for code in ["/* a", "'a", "\"a $b", "<<<A\nb", "{", "}", "\x01"] {
        assert!(php::Token::lexer(&format!("<?php {code}")).any(|token| token.is_err()), "{code}");
    }
}

#[test]
fn python_f_strings_nest() {
    assert_eq!(
        show(python312::Token::lexer("f'{{{f'{a:={b}}'!r}'")),
        "FStringStart:'f'' FStringMiddle:'{{' Open:'{' FStringStart:'f'' Open:'{' Name:'a' Operator:':' FStringMiddle:'=' Open:'{' Name:'b' Close:'}' Close:'}' FStringEnd:''' Operator:'!' Name:'r' Close:'}' FStringEnd:''' Newline:'' EndMarker:''"
    );
}

/// Whether Python 3.11, and then 3.12, finds an error.
fn python_errors(text: &str) -> [bool; 2] {
    [
        python::Token::lexer(text).any(|token| token.is_err()),
        python312::Token::lexer(text).any(|token| token.is_err()),
    ]
}

#[test]
fn python_refuses_a_backslash_at_the_end() {
    assert_eq!(python_errors("a \\\n+ b\n"), [false; 2]);
    for text in ["a \\\n", "if a:\n    b\\\n"] {
        assert_eq!(python_errors(text), [true; 2], "{text:?}");
    }
}

#[test]
fn python_refuses_blocks_that_depend_on_the_width_of_a_tab() {
    assert_eq!(python_errors("if a:\n\tif b:\n\t  c\n\td\n"), [false; 2]);
    for text in ["if a:\n\tb\n        c\n", "if a:\n        b\n\tc\n", "if a:\n    if b:\n\tc\n"] {
        assert_eq!(python_errors(text), [true; 2], "{text:?}");
    }
}
