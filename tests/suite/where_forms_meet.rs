//! Cases that random grammars brought up, where two forms meet.

use lexgen::Lexgen;

use crate::support::{on_both_paths, show};

on_both_paths! {
    #[lexgen(modes(comment, lambda: main, other: main), skip "[ \n]")]
    #[lexgen(skip("x", mode = comment), skip(r"\z", mode = comment, pop))]
    #[lexgen(skip(";", mode = comment, pop))]
    enum Token {
        #[token("a")] A,
        #[token("#", enclose = comment)] #[token("%", switch = other, enclose = comment)] Comment,
        #[token("(", push = lambda)] Open,
        #[token(")", pop)] Close,
        #[lexgen(indent(mode(lambda)))] Indent,
        #[lexgen(dedent)] Dedent,
    }

    #[test]
    fn an_enclosure_that_the_end_pops_is_measured() {
        assert_eq!(show(Token::lexer("a\n #x")), "A:'a' Indent:' ' Comment:'#x' Dedent:''");
    }

    #[test]
    fn an_enclosure_is_measured_in_the_mode_of_its_opener() {
        let shown = "Open:'(' Indent:' ' Comment:'%;' Dedent:'' Close:')'";
        assert_eq!(show(Token::lexer("(\n %;)")), shown);
    }

    #[test]
    fn a_misfit_in_brackets_leaves_the_outer_block_open_at_the_pop() {
        use Token::*;
        let items = Vec::from_iter(Token::lexer("  (\n a)a").map(Result::ok));
        let expected = [Some(Indent), Some(Open), None, Some(A), Some(Close), Some(A), Some(Dedent)];
        assert_eq!(items, expected);
    }
}

#[test]
fn a_nearer_ancestor_wins_a_tie() {
    #[derive(Lexgen, Debug)]
    #[lexgen(modes(parent: main, heir: parent))]
    enum Token {
        #[token("a")]
        Far,
        #[token("a", mode = parent)]
        Near,
        #[token(">", switch = heir)]
        Enter,
    }
    assert_eq!(show(Token::lexer("a>a")), "Far:'a' Enter:'>' Near:'a'");
}
