//! `otherwise`, a switch with a push, and `not_mode`.

use lexgen::Lexgen;

use crate::support::{on_both_paths, show};

on_both_paths! {
    #[lexgen(modes(field, head, body, heir: field, round: main, square: round), skip " ")]
    #[lexgen(otherwise(pop, mode = field), otherwise(switch = main, mode = body))]
    enum Token {
        #[token(".", push = field)] #[token("..", push = heir)] Dot,
        #[token("if")] If,
        #[regex("[a-z]+")] #[regex("[a-z]+|[0-9]+!", mode = field, pop)] Name,
        #[regex("[0-9]")] Digit,
        #[token("<", switch = body, push = head)] Open,
        #[token(">", mode = head, pop)] Close,
        #[regex("[a-z]+", mode(head, body))] Text,
        #[token(":=", not_mode(round))] Assign,
        #[regex("[:=]")] Mark,
        #[token("(", push = round)] #[token("[", push = square)] #[token(")", pop)] Bracket,
    }

    #[test]
    fn a_mode_ends_at_what_is_not_its_own() {
        assert_eq!(show(Token::lexer(".if. if..12.")), "Dot:'.' Name:'if' Dot:'.' If:'if' Dot:'..' Digit:'1' Digit:'2' Dot:'.'");
        assert_eq!(Token::lexer(&format!(".{}", "1".repeat(200))).flatten().count(), 201);
        assert_eq!(show(Token::lexer(".?")), "Dot:'.' <unexpected character '?'>:'?'");
    }

    #[test]
    fn the_pop_lands_where_the_switch_led() {
        assert_eq!(show(Token::lexer("<a>if if")), "Open:'<' Text:'a' Close:'>' Text:'if' If:'if'");
    }

    #[test]
    fn a_mode_and_its_heirs_can_refuse_a_rule() {
        let shown = "Assign:':=' Bracket:'(' Mark:':' Mark:'=' Bracket:')' Bracket:'[' Mark:':' Mark:'=' Bracket:')'";
        assert_eq!(show(Token::lexer(":=(:=)[:=)")), shown);
    }
}
