#![allow(dead_code)]

macro_rules! lexer {
    ($module:ident, $variant:ident) => {
        mod $module {
            #[derive(lexgen::Lexgen)]
            #[lexgen(export_dir = "graphs")]
            enum Token {
                #[token("a")]
                $variant,
            }
        }
    };
}

lexer!(first, First);
lexer!(second, Second);

fn main() {}
