//! The tokens of PHP 8.2, as `token_get_all` gives them with `short_open_tag` off. A variant has
//! PHP's name for it, if there is one: `InlineHtml` is `T_INLINE_HTML`.
//!
//! A file starts as HTML, so that is the mode `main`.

use lexgen::{Lexer, Lexgen};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred), ignore(ascii_case))]
#[lexgen(modes(script, property, halting: script, data))]
#[lexgen(modes(interpolated, quotes: interpolated, backticks: interpolated, heredoc: interpolated))]
#[lexgen(modes(nowdoc, offset, varname))]
#[lexgen(otherwise(pop, mode(property, offset)), otherwise(switch = script, mode = varname))]
#[lexgen(subpattern letter = "[A-Za-z_[:^ascii:]]", subpattern word = "[(?&letter)0-9]")]
#[lexgen(subpattern label = "(?&letter)(?&word)*")]
#[lexgen(subpattern space = r"[ \t\r\n]", subpattern tabs = r"[ \t]*", subpattern eol = r"\r?\n|\r")]
#[lexgen(subpattern digits = "[0-9]+(?:_[0-9]+)*", subpattern exponent = "e[+-]?(?&digits)")]
#[lexgen(subpattern based = "0x[0-9a-f]+(?:_[0-9a-f]+)*|0o[0-7]+(?:_[0-7]+)*|0b[01]+(?:_[01]+)*")]
#[lexgen(subpattern escape = r"\\(?s:.)", subpattern hole = r"\$(?&letter)|\$\{|\{\$")]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?s).+", stop_before = r"<\?=|<\?php(?&space)|<\?php\z")]
    #[regex("(?s).+", mode = data)]
    InlineHtml,
    #[regex(r"<\?php(?:[ \t]|(?&eol)|\z)", switch = script)]
    OpenTag,
    #[token("<?=", switch = script)]
    OpenTagWithEcho,
    #[regex(r"\?>(?&eol)?", mode = script, switch = main)]
    #[regex(r"\?>(?&eol)?", mode = halting, switch = data)]
    CloseTag,

    #[regex("(?&space)+", mode(script, property))]
    Whitespace,
    #[regex(r"(?://|#)[^\r\n]*", except = r"#\[.*", stop_before = r"\?>", mode = script)]
    #[regex(r"(?://|#)[^\r\n]*", stop_before = r"\?>", mode = property)]
    #[token("/*", through = r"\*/", mode(script, property))]
    Comment,
    #[regex(r"/\*\*(?&space)", through = r"\*/", mode(script, property))]
    DocComment,

    #[token("abstract", mode = script)] Abstract,
    #[token("and", mode = script)] LogicalAnd,
    #[token("array", mode = script)] Array,
    #[token("as", mode = script)] As,
    #[token("break", mode = script)] Break,
    #[token("callable", mode = script)] Callable,
    #[token("case", mode = script)] Case,
    #[token("catch", mode = script)] Catch,
    #[token("class", mode = script)] Class,
    #[token("clone", mode = script)] Clone,
    #[token("const", mode = script)] Const,
    #[token("continue", mode = script)] Continue,
    #[token("declare", mode = script)] Declare,
    #[token("default", mode = script)] Default,
    #[token("do", mode = script)] Do,
    #[token("echo", mode = script)] Echo,
    #[token("else", mode = script)] Else,
    #[token("elseif", mode = script)] Elseif,
    #[token("empty", mode = script)] Empty,
    #[token("enddeclare", mode = script)] Enddeclare,
    #[token("endfor", mode = script)] Endfor,
    #[token("endforeach", mode = script)] Endforeach,
    #[token("endif", mode = script)] Endif,
    #[token("endswitch", mode = script)] Endswitch,
    #[token("endwhile", mode = script)] Endwhile,
    #[token("eval", mode = script)] Eval,
    #[token("exit", mode = script)] #[token("die", mode = script)] Exit,
    #[token("extends", mode = script)] Extends,
    #[token("final", mode = script)] Final,
    #[token("finally", mode = script)] Finally,
    #[token("fn", mode = script)] Fn,
    #[token("for", mode = script)] For,
    #[token("foreach", mode = script)] Foreach,
    #[token("function", mode = script)] Function,
    #[token("global", mode = script)] Global,
    #[token("goto", mode = script)] Goto,
    #[token("if", mode = script)] If,
    #[token("implements", mode = script)] Implements,
    #[token("include", mode = script)] Include,
    #[token("include_once", mode = script)] IncludeOnce,
    #[token("instanceof", mode = script)] Instanceof,
    #[token("insteadof", mode = script)] Insteadof,
    #[token("interface", mode = script)] Interface,
    #[token("isset", mode = script)] Isset,
    #[token("list", mode = script)] List,
    #[token("match", mode = script)] Match,
    #[token("namespace", mode = script)] Namespace,
    #[token("new", mode = script)] New,
    #[token("or", mode = script)] LogicalOr,
    #[token("print", mode = script)] Print,
    #[token("private", mode = script)] Private,
    #[token("protected", mode = script)] Protected,
    #[token("public", mode = script)] Public,
    #[token("readonly", mode = script)] Readonly,
    #[token("require", mode = script)] Require,
    #[token("require_once", mode = script)] RequireOnce,
    #[token("return", mode = script)] Return,
    #[token("static", mode = script)] Static,
    #[token("switch", mode = script)] Switch,
    #[token("throw", mode = script)] Throw,
    #[token("trait", mode = script)] Trait,
    #[token("try", mode = script)] Try,
    #[token("unset", mode = script)] Unset,
    #[token("use", mode = script)] Use,
    #[token("var", mode = script)] Var,
    #[token("while", mode = script)] While,
    #[token("xor", mode = script)] LogicalXor,
    #[token("yield", mode = script)] Yield,
    #[token("__CLASS__", mode = script)] ClassC,
    #[token("__DIR__", mode = script)] Dir,
    #[token("__FILE__", mode = script)] File,
    #[token("__FUNCTION__", mode = script)] FuncC,
    #[token("__LINE__", mode = script)] Line,
    #[token("__METHOD__", mode = script)] MethodC,
    #[token("__NAMESPACE__", mode = script)] NsC,
    #[token("__TRAIT__", mode = script)] TraitC,
    #[regex("yield(?&space)+from(?!(?&word))", mode = script)] YieldFrom,
    #[regex("enum(?=(?&space)+(?&letter))(?!(?&space)+(?:extends|implements))", mode = script)] Enum,
    /// What follows this statement is not PHP.
    #[token("__halt_compiler", mode = script, switch = halting)] HaltCompiler,

    /// A name. After `->`, a keyword is one too.
    #[regex("(?&label)", mode(script, offset))]
    #[regex("(?&label)", mode = property, pop)]
    String,
    #[regex(r"namespace(?:\\(?&label))+", mode = script)]
    NameRelative,
    #[regex(r"(?&label)(?:\\(?&label))+", mode = script)]
    NameQualified,
    #[regex(r"(?:\\(?&label))+", mode = script)]
    NameFullyQualified,
    #[regex(r"\$(?&label)(?=\[)", mode = interpolated, push = offset)]
    #[regex(r"\$(?&label)(?=\??->(?&letter))", mode = interpolated, push = property)]
    #[regex(r"\$(?&label)", mode(script, interpolated, offset))]
    Variable,
    #[token("->", mode = script, push = property)]
    #[token("->", mode = property)]
    ObjectOperator,
    #[token("?->", mode = script, push = property)]
    #[token("?->", mode = property)]
    NullsafeObjectOperator,

    #[regex("(?&digits)|(?&based)", integer_or_float, mode = script)]
    Lnumber,
    #[regex(r"(?:(?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)", mode = script)]
    Dnumber,

    /// A string with nothing to interpolate.
    #[regex("b?'", through = "'", escape = "(?&escape)", mode = script)]
    #[regex(r#"b?"(?:[^"\\]|(?&escape))*""#, stop_before = "(?&hole)", escape = "(?&escape)", mode = script)]
    ConstantEncapsedString,
    #[regex(r#"b?""#, mode = script, push = quotes)]
    #[token("\"", mode = quotes, pop)]
    Quote,
    #[token("`", mode = script, push = backticks)]
    #[token("`", mode = backticks, pop)]
    Backtick,
    #[regex("b?<<<(?&tabs)(?<tag>(?&label))(?&eol)", mode = script, push = heredoc)]
    #[regex(r#"b?<<<(?&tabs)"(?<tag>(?&label))"(?&eol)"#, mode = script, push = heredoc)]
    #[regex("b?<<<(?&tabs)'(?<tag>(?&label))'(?&eol)", mode = script, push = nowdoc)]
    StartHeredoc,
    // The tag is the one text whose case matters.
    #[regex(r"(?mR-i)^(?&tabs)\k<tag>(?=[^(?&word)])", mode(heredoc, nowdoc), pop)]
    EndHeredoc,
    /// The text of any other string.
    #[regex("(?s).+", mode = quotes, stop_before = r#"(?&hole)|""#, escape = "(?&escape)")]
    #[regex("(?s).+", mode = backticks, stop_before = "(?&hole)|`", escape = "(?&escape)")]
    #[regex("(?s).+", mode = heredoc, stop_before = r"(?&hole)|(?mR-i)^(?&tabs)\k<tag>[^(?&word)]", escape = "(?&escape)")]
    #[regex("(?s).+", mode = nowdoc, stop_before = r"(?mR-i)^(?&tabs)\k<tag>[^(?&word)]")]
    EncapsedAndWhitespace,
    #[regex(r"\{(?=\$)", mode = interpolated, push = script)]
    CurlyOpen,
    #[token("${", mode = interpolated, push = varname)]
    DollarOpenCurlyBraces,
    #[regex(r"(?&label)(?=[\[}])", mode = varname, switch = script)]
    StringVarname,
    #[regex("(?&digits)|(?&based)", mode = offset)]
    NumString,

    #[regex(r"\((?&tabs)(?:int|integer)(?&tabs)\)", mode = script)] IntCast,
    #[regex(r"\((?&tabs)(?:float|double|real)(?&tabs)\)", mode = script)] DoubleCast,
    #[regex(r"\((?&tabs)(?:string|binary)(?&tabs)\)", mode = script)] StringCast,
    #[regex(r"\((?&tabs)(?:bool|boolean)(?&tabs)\)", mode = script)] BoolCast,
    #[regex(r"\((?&tabs)array(?&tabs)\)", mode = script)] ArrayCast,
    #[regex(r"\((?&tabs)object(?&tabs)\)", mode = script)] ObjectCast,
    #[regex(r"\((?&tabs)unset(?&tabs)\)", mode = script)] UnsetCast,

    #[regex(r"&(?=(?&space)*(?:\$|\.\.\.))", mode = script)] AmpersandFollowedByVarOrVararg,
    #[token("&", mode = script)] AmpersandNotFollowedByVarOrVararg,
    #[token("=>", mode = script)] DoubleArrow,
    #[token("::", mode = script)] DoubleColon,
    #[token("...", mode = script)] Ellipsis,
    #[token("\\", mode = script)] NsSeparator,
    #[token("#[", mode = script)] Attribute,
    #[token("++", mode = script)] Inc,
    #[token("--", mode = script)] Dec,
    #[token("==", mode = script)] IsEqual,
    #[token("===", mode = script)] IsIdentical,
    #[token("!=", mode = script)] #[token("<>", mode = script)] IsNotEqual,
    #[token("!==", mode = script)] IsNotIdentical,
    #[token("<=", mode = script)] IsSmallerOrEqual,
    #[token(">=", mode = script)] IsGreaterOrEqual,
    #[token("<=>", mode = script)] Spaceship,
    #[token("&&", mode = script)] BooleanAnd,
    #[token("||", mode = script)] BooleanOr,
    #[token("??", mode = script)] Coalesce,
    #[token("**", mode = script)] Pow,
    #[token("<<", mode = script)] Sl,
    #[token(">>", mode = script)] Sr,
    #[token("+=", mode = script)] PlusEqual,
    #[token("-=", mode = script)] MinusEqual,
    #[token("*=", mode = script)] MulEqual,
    #[token("/=", mode = script)] DivEqual,
    #[token("%=", mode = script)] ModEqual,
    #[token(".=", mode = script)] ConcatEqual,
    #[token("&=", mode = script)] AndEqual,
    #[token("|=", mode = script)] OrEqual,
    #[token("^=", mode = script)] XorEqual,
    #[token("??=", mode = script)] CoalesceEqual,
    #[token("**=", mode = script)] PowEqual,
    #[token("<<=", mode = script)] SlEqual,
    #[token(">>=", mode = script)] SrEqual,

    // PHP has no names for these.
    #[token(";", mode = script)] #[token(";", mode = halting, switch = data)] Semicolon,
    #[token("{", mode = script, push = script)] OpenBrace,
    #[token("}", mode = script, pop)] CloseBrace,
    #[token("[", mode(script, offset))] OpenBracket,
    #[token("]", mode = script)] #[token("]", mode = offset, pop)] CloseBracket,
    #[token("-", mode(script, offset))] Minus,
    #[token("(", mode = script)] OpenParen,
    #[token(")", mode = script)] CloseParen,
    #[token(",", mode = script)] Comma,
    #[token(":", mode = script)] Colon,
    #[token(".", mode = script)] Dot,
    #[token("=", mode = script)] Equal,
    #[token("+", mode = script)] Plus,
    #[token("*", mode = script)] Star,
    #[token("/", mode = script)] Slash,
    #[token("%", mode = script)] Percent,
    #[token("<", mode = script)] Less,
    #[token(">", mode = script)] Greater,
    #[token("!", mode = script)] Bang,
    #[token("?", mode = script)] Question,
    #[token("|", mode = script)] Pipe,
    #[token("^", mode = script)] Caret,
    #[token("~", mode = script)] Tilde,
    #[token("@", mode = script)] At,
    #[token("$", mode = script)] Dollar,
}

/// An integer that does not fit 64 bits is a float.
fn integer_or_float(lexer: &mut Lexer<'_, Token>) -> Token {
    let (radix, digits) = match lexer.slice().as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        [b'0', b'o' | b'O', digits @ ..] | [b'0', digits @ ..] => (8, digits),
        digits => (10, digits),
    };
    let value = digits
        .iter()
        .filter_map(|&digit| char::from(digit).to_digit(radix))
        .try_fold(0_i64, |value, digit| value.checked_mul(radix.into())?.checked_add(digit.into()));
    if value.is_some() { Token::Lnumber } else { Token::Dnumber }
}
