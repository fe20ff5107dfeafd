//! The arguments of `#[token]`, `#[regex]` and `skip`.

use lexgen_runtime::__private::build::Case;
use proc_macro2::{Group, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Data, DeriveInput, Error, Ident, Lit, LitBool, LitInt, Result, Token};

use super::list::{self, equals, for_each_item, known_name, parenthesised, set_once};
use super::{Change, Pattern, Rule, Settings, literal};
use crate::errors::{Errors, nearest};
use crate::tokens::is_punct;

const OPTIONS: &[&str] = &[
    "callback",
    "priority",
    "ignore",
    "and",
    "except",
    "mode",
    "not_mode",
    "push",
    "pop",
    "switch",
    "enclose",
    "through",
    "stop_before",
    "escape",
    "after",
    "not_after",
    "continues_line",
    "name",
    "allow_greedy",
];

/// The options that take a list. No callback can be a call of a function with such a name.
const LISTS: &[&str] = &["ignore", "mode", "after", "not_after"];

#[derive(Clone, Copy)]
pub struct Context<'n> {
    pub variant: Option<usize>,
    pub is_literal: bool,
    pub names: &'n Names,
}

/// What the enum declares, which helps to tell an option from a callback.
pub struct Names {
    modes: Vec<Ident>,
    variants: Vec<Ident>,
}

impl Names {
    pub fn new(input: &DeriveInput, settings: &Settings) -> Self {
        let variants = match &input.data {
            Data::Enum(data) => data.variants.iter().map(|variant| variant.ident.clone()).collect(),
            _ => Vec::new(),
        };
        Self { modes: settings.modes.clone(), variants }
    }

    /// Whether the item at `input` is an option, though perhaps a wrong one, and not a callback.
    fn is_option(&self, input: ParseStream<'_>) -> bool {
        let ahead = input.fork();
        let Ok(name) = Ident::parse_any(&ahead).map(|name| name.to_string()) else { return false };
        if list::is_at_item_end(&ahead) {
            return name == "pop" && !self.modes.is_empty();
        }
        if !ahead.peek(syn::token::Paren) {
            let lacks_equals = OPTIONS.contains(&name.as_str()) && ahead.peek(Lit);
            return lacks_equals || ahead.peek(Token![=]);
        }
        let is_slip = |arguments: Group| {
            let arguments: Vec<TokenTree> = arguments.stream().into_iter().collect();
            let mut words = arguments.iter().filter(|token| !is_punct(Some(token), ','));
            let takes_all = |option: &str| words.all(|word| self.takes(option, word));
            !arguments.is_empty() && nearest(&name, OPTIONS).is_some_and(takes_all)
        };
        LISTS.contains(&name.as_str()) || ahead.parse().is_ok_and(is_slip)
    }

    fn takes(&self, option: &str, word: &TokenTree) -> bool {
        let TokenTree::Ident(name) = word else { return is_punct(Some(word), '*') };
        match option {
            "ignore" => name == "case" || name == "ascii_case",
            "after" | "not_after" => self.variants.contains(name),
            // Any other argument is that of a function which makes a callback.
            "not_mode" => {
                !self.modes.is_empty() && !name.to_string().contains(char::is_uppercase)
                    || self.modes.contains(name)
            }
            "mode" | "push" | "switch" | "enclose" => name == "main" || self.modes.contains(name),
            _ => false,
        }
    }
}

/// A rule with a mistake in it is left out, so that it causes no further errors.
pub fn read(tokens: TokenStream, context: Context<'_>, errors: &mut Errors) -> Option<Rule> {
    let before = errors.count();
    let mut rule: Option<Rule> = None;
    for_each_item(tokens, errors, |input, errors| match &mut rule {
        Some(rule) => option(input, rule, context, errors),
        None => start(input, &mut rule, context),
    });
    rule.filter(|_| errors.count() == before)
}

/// The arguments of `reject`: a pattern, a message, and options.
pub fn read_reject(tokens: TokenStream, context: Context<'_>, errors: &mut Errors) -> Option<Rule> {
    const USAGE: &str = "expected a message after the pattern, as in `reject(\"0[0-9]+\", \"a number cannot start with 0\")`";
    let before = errors.count();
    let mut rule: Option<Rule> = None;
    for_each_item(tokens, errors, |input, errors| match &mut rule {
        Some(rule) if rule.rejection.is_some() => option(input, rule, context, errors),
        Some(rule) => {
            let message = rule.rejection.insert(String::new());
            *message = literal::text(input).map_err(|error| Error::new(error.span(), USAGE))?;
            Ok(())
        }
        None => start(input, &mut rule, context),
    });
    let rule = rule.filter(|_| errors.count() == before)?;
    match (&rule.rejection, &rule.callback, &rule.change) {
        (None, ..) => errors.at(rule.pattern.span, USAGE),
        (_, Some(callback), _) => errors.at(callback.span, "a `reject` takes no callback; to decide by code, use a skip whose callback returns `Err(\"message\")`"),
        (.., Some(_)) => errors.at(rule.pattern.span, "a `reject` gives an error, and an error changes no mode; drop the change of mode"),
        _ => return Some(rule),
    }
    None
}

impl Rule {
    fn new(variant: Option<usize>, pattern: Pattern) -> Self {
        Self {
            variant,
            pattern,
            literal: None,
            callback: None,
            priority: None,
            case: Case::Exact,
            and: Vec::new(),
            except: Vec::new(),
            modes: Vec::new(),
            is_in_every_mode: false,
            not_modes: Vec::new(),
            change: None,
            landing: None,
            through: None,
            stop_before: None,
            escape: None,
            after: Vec::new(),
            not_after: Vec::new(),
            continues_line: false,
            rejection: None,
            name: None,
        }
    }
}

/// Reads the pattern. It fills `slot` even if that fails, so that the options are still checked.
fn start(input: ParseStream<'_>, slot: &mut Option<Rule>, context: Context<'_>) -> Result<()> {
    let blank = Pattern { text: String::new(), is_bytes: false, span: input.span() };
    let rule = slot.insert(Rule::new(context.variant, blank));
    if !context.is_literal {
        rule.pattern = literal::pattern(input)?;
        return Ok(());
    }
    let (bytes, is_bytes, span) = literal::literal(input)?;
    let escape = |character: char| match character {
        '\u{80}'..='\u{FF}' if is_bytes => format!("\\x{:02X}", u32::from(character)),
        _ if "\\.+*?()|[]{}^$".contains(character) => format!("\\{character}"),
        _ => character.to_string(),
    };
    let text = match is_bytes {
        true => bytes.iter().map(|&byte| escape(byte.into())).collect(),
        false => String::from_utf8_lossy(&bytes).chars().map(escape).collect(),
    };
    (rule.pattern, rule.literal) = (Pattern { text, is_bytes, span }, Some(bytes));
    Ok(())
}

fn option(
    input: ParseStream<'_>,
    rule: &mut Rule,
    context: Context<'_>,
    errors: &mut Errors,
) -> Result<()> {
    if !context.names.is_option(input) {
        let span = input.span();
        return set_once(&mut rule.callback, list::callback(input)?, span, "the callback");
    }
    let place = match Ident::parse_any(&input.fork())?.to_string().as_str() {
        "with" => Some("`with` belongs on a field, as in `Hex(#[lexgen(with = parse)] u32)`"),
        "reject" => Some(
            "`reject` belongs on the enum, as in `#[lexgen(reject(\"pattern\", \"message\"))]`",
        ),
        "otherwise" => {
            Some("`otherwise` belongs on the enum, as in `#[lexgen(otherwise(pop, mode = field))]`")
        }
        _ => None,
    };
    if let Some(message) = place {
        return Err(input.error(message));
    }
    let name = known_name(input, "an option of a rule", OPTIONS)?;
    let mode = |input: ParseStream<'_>| {
        equals(input, &name, "string").and_then(|()| Ident::parse_any(input))
    };
    let change = match name.to_string().as_str() {
        "push" => Change::Push(mode(input)?),
        "enclose" => Change::Enclose(mode(input)?),
        "switch" => Change::Switch(mode(input)?),
        "pop" => Change::Pop,
        _ => return plain_option(input, &name, rule, errors),
    };
    match (rule.change.take(), change) {
        (Some(Change::Switch(landing)), push @ (Change::Push(_) | Change::Enclose(_)))
        | (Some(push @ (Change::Push(_) | Change::Enclose(_))), Change::Switch(landing)) => {
            rule.change = Some(push);
            set_once(&mut rule.landing, landing, name.span(), "`switch`")
        }
        (earlier, change) => {
            rule.change = earlier;
            set_once(&mut rule.change, change, name.span(), "a change of mode")
        }
    }
}

fn plain_option(
    input: ParseStream<'_>,
    name: &Ident,
    rule: &mut Rule,
    errors: &mut Errors,
) -> Result<()> {
    match name.to_string().as_str() {
        "callback" => {
            equals(input, name, "my_function")?;
            set_once(&mut rule.callback, list::callback(input)?, name.span(), "the callback")?;
        }
        "priority" => {
            equals(input, name, "2")?;
            set_once(
                &mut rule.priority,
                input.parse::<LitInt>()?.base10_parse()?,
                name.span(),
                "`priority`",
            )?;
        }
        "ignore" => {
            let case = list::ignored_case(input, name, errors)?;
            if ![Case::Exact, case].contains(&std::mem::replace(&mut rule.case, case)) {
                errors.warn(
                    name.span(),
                    "`ignore` is given twice, and only the last counts; keep one",
                );
            }
        }
        "and" | "except" => {
            equals(input, name, "\"pattern\"")?;
            if name == "and" { &mut rule.and } else { &mut rule.except }
                .push(literal::pattern(input)?);
        }
        "through" | "stop_before" | "escape" => {
            equals(input, name, "\"pattern\"")?;
            let slot = match name.to_string().as_str() {
                "through" => &mut rule.through,
                "escape" => &mut rule.escape,
                _ => &mut rule.stop_before,
            };
            set_once(slot, literal::pattern(input)?, name.span(), &format!("`{name}`"))?;
        }
        "after" | "not_after" => {
            let names = if name == "after" { &mut rule.after } else { &mut rule.not_after };
            for_each_item(parenthesised(input, name, "Name, Close")?, errors, |input, _| {
                let span = input.span();
                let variant = input.parse().ok().filter(|_| list::is_at_item_end(input));
                let usage = || {
                    Error::new(
                        span,
                        format!("expected the bare name of a variant, as in `{name}(Name, Close)`"),
                    )
                };
                variant.map(|variant| names.push(variant)).ok_or_else(usage)
            });
        }
        "name" if rule.variant.is_some() => {
            let message =
                "only a skip takes a `name`; name a variant with `#[lexgen(name = \"..\")]`";
            return Err(Error::new(name.span(), message));
        }
        "name" => {
            equals(input, name, "\"comment\"")?;
            set_once(&mut rule.name, literal::text(input)?, name.span(), "`name`")?;
        }
        "continues_line" => {
            equals(input, name, "true")?;
            rule.continues_line = input.parse::<LitBool>()?.value;
        }
        "not_mode" => list::modes(input, name, &mut rule.not_modes, errors)?,
        "mode" if input.peek(Token![=]) => {
            equals(input, name, "string")?;
            mode(input, rule)?;
        }
        "mode" => for_each_item(parenthesised(input, name, "main, string")?, errors, |input, _| {
            mode(input, rule)
        }),
        _ => {
            equals(input, name, "true")?;
            input.parse::<LitBool>()?;
        }
    }
    Ok(())
}

fn mode(input: ParseStream<'_>, rule: &mut Rule) -> Result<()> {
    match input.parse::<Option<Token![*]>>()? {
        Some(_) => rule.is_in_every_mode = true,
        None => rule.modes.push(Ident::parse_any(input)?),
    }
    Ok(())
}
