//! `#[lexgen(..)]` on the enum.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{
    Attribute, Data, DeriveInput, Error, Generics, Ident, Lifetime, LitBool, LitInt, Meta, Path,
    Result, Token,
};

use super::list::{self, equals, for_each_item, known_name, parenthesised};
use super::{Rule, Settings, Subpattern, literal, logos, mode_constant, otherwise, rule};
use crate::errors::{Errors, suggestion};
use crate::tokens::{before, has_place, is_punct, is_word};

const REPEATABLE: &[&str] =
    &["skip", "reject", "subpattern", "modes", "otherwise", "allow", "deny", "type"];
const SINGLE: &[&str] = &[
    "extras",
    "error",
    "utf8",
    "lifetime",
    "crate",
    "order",
    "max_states",
    "at_end",
    "stateless",
    "export_dir",
    "kind",
    "ignore",
];
const MAX_STATES: usize = 10_000;
const MAX_MODES: usize = 256;

type ReadRule = fn(TokenStream, rule::Context<'_>, &mut Errors) -> Option<Rule>;

struct Reader<'a> {
    generics: &'a Generics,
    settings: Settings,
    /// The arguments of each skip and reject, read once it is known whether there are modes.
    skips: Vec<(ReadRule, TokenStream)>,
    seen: Vec<Ident>,
    is_logos: bool,
}

pub fn read(input: &DeriveInput, is_logos: bool, errors: &mut Errors) -> (Settings, Vec<Rule>) {
    let mut reader = Reader {
        generics: &input.generics,
        settings: Settings::default(),
        skips: Vec::new(),
        seen: Vec::new(),
        is_logos,
    };
    for attribute in &input.attrs {
        if attribute.path().is_ident("lexgen") {
            let tokens = errors
                .keep(list::arguments(attribute, "lexgen(skip r\"\\s+\")"))
                .unwrap_or_default();
            for_each_item(tokens, errors, |input, errors| reader.item(input, errors));
        } else if attribute.path().is_ident("token") || attribute.path().is_ident("regex") {
            let message = "this belongs on a variant; to drop text, write `#[lexgen(skip \"..\")]` on the enum";
            errors.keep::<()>(Err(Error::new_spanned(attribute.path(), message)));
        }
    }
    reader.settings.names_lifetime = reader.seen.iter().any(|name| name == "lifetime");
    if !reader.settings.names_lifetime {
        let mut lifetimes = input.generics.lifetimes().map(|parameter| &parameter.lifetime);
        reader.settings.lifetime = lifetimes.next().cloned();
        if let (Some(first), Some(second)) = (&reader.settings.lifetime, lifetimes.next()) {
            errors.at(
                second.span(),
                format!(
                    "say which lifetime is the source's, as in `#[lexgen(lifetime = {first})]`"
                ),
            );
        }
    }
    if reader.settings.modes.is_empty() && enters_main(input) {
        reader.settings.modes.push(Ident::new("main", Span::call_site()));
    }
    let names = rule::Names::new(input, &reader.settings);
    let context = rule::Context { variant: None, is_literal: false, names: &names };
    let skips = reader
        .skips
        .into_iter()
        .filter_map(|(read, tokens)| read(tokens, context, errors))
        .collect();
    (reader.settings, skips)
}

/// Whether a rule changes to `main`, which gives a grammar modes though it declares none.
fn enters_main(input: &DeriveInput) -> bool {
    let mut attributes: Vec<&Attribute> = input.attrs.iter().collect();
    if let Data::Enum(data) = &input.data {
        attributes.extend(data.variants.iter().flat_map(|variant| &variant.attrs));
    }
    let is_change = |tokens: &[TokenTree], at: usize| {
        ["push", "switch", "enclose"].iter().any(|option| is_word(tokens.get(at), option))
            && is_punct(before(tokens, at, 1), ',')
            && is_punct(tokens.get(at + 1), '=')
    };
    let is_ours = |path: &Path| ["lexgen", "token", "regex"].iter().any(|name| path.is_ident(name));
    // A change to any other mode is an error, so the mode's name need not be read.
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) if is_ours(&list.path) => has_place(list.tokens.clone(), &is_change),
        _ => false,
    })
}

impl Reader<'_> {
    fn item(&mut self, input: ParseStream<'_>, errors: &mut Errors) -> Result<()> {
        let of_logos: &[&str] = if self.is_logos { &["source"] } else { &[] };
        let name =
            known_name(input, "an option of the enum", &[REPEATABLE, SINGLE, of_logos].concat())?;
        self.settings.has_source |= name == "source";
        self.settings.has_utf8 |= name == "utf8";
        if SINGLE.iter().any(|option| name == option) && self.seen.contains(&name) {
            return Err(Error::new(name.span(), format!("`{name}` is given twice; keep one")));
        }
        self.seen.push(name.clone());
        match name.to_string().as_str() {
            "skip" if input.peek(syn::token::Paren) => {
                self.skips.push((rule::read, parenthesised(input, &name, "\" +\"")?))
            }
            "skip" => {
                let ahead = input.fork();
                literal::literal(&ahead)?;
                let mut tokens = TokenStream::new();
                while !input.is_empty() && input.cursor() < ahead.cursor() {
                    tokens.extend([input.parse::<TokenTree>()?]);
                }
                self.skips.push((rule::read, tokens));
            }
            "reject" => {
                let tokens = parenthesised(input, &name, "\"pattern\", \"message\"")?;
                self.skips.push((rule::read_reject, tokens));
            }
            "subpattern" => self.subpattern(input)?,
            "modes" => for_each_item(
                parenthesised(input, &name, "string, comment")?,
                errors,
                |input, _| self.mode(input),
            ),
            "otherwise" => {
                let tokens = parenthesised(input, &name, "pop, mode = field")?;
                self.settings.otherwise.extend(otherwise::read(&name, tokens, errors));
            }
            "allow" => {
                for_each_item(parenthesised(input, &name, "shadowed")?, errors, |input, _| {
                    let checks = &["shadowed", "unreachable", "quadratic"];
                    let check = known_name(input, "a check to turn off", checks)?;
                    self.settings.allows_quadratic |= check == "quadratic";
                    self.settings.allows_shadowed |= check == "shadowed";
                    self.settings.allows_unreachable |= check == "unreachable";
                    Ok(())
                })
            }
            "deny" => {
                for_each_item(parenthesised(input, &name, "deferred")?, errors, |input, _| {
                    let check = known_name(input, "a check to turn on", &["deferred"])?;
                    self.settings.denies_deferred = Some(check.span());
                    Ok(())
                })
            }
            "type" => self.concrete_type(input, errors)?,
            "error" if input.peek(syn::token::Paren) => {
                let tokens = parenthesised(input, &name, "MyError, callback")?;
                (|input: ParseStream<'_>| self.error_with_callback(input)).parse2(tokens)?;
            }
            "ignore" => self.settings.case = list::ignored_case(input, &name, errors)?,
            "stateless" => self.settings.is_stateless = true,
            _ => self.assignment(input, &name)?,
        }
        Ok(())
    }

    fn assignment(&mut self, input: ParseStream<'_>, name: &Ident) -> Result<()> {
        let settings = &mut self.settings;
        let value = |example: &str| equals(input, name, example).map(|()| input);
        match name.to_string().as_str() {
            "extras" => settings.extras = Some(list::ty(value("MyState")?)?),
            "error" => settings.error = Some(list::ty(value("MyError")?)?),
            "utf8" => settings.reads_bytes = !value("false")?.parse::<LitBool>()?.value,
            "source" => settings.reads_bytes = logos::is_bytes(&list::ty(value("[u8]")?)?)?,
            "crate" => settings.runtime = Some(Path::parse_mod_style(value("my_crate::lexgen")?)?),
            "at_end" => settings.at_end = Some(list::callback(value("my_function")?)?),
            "export_dir" => settings.export_dir = Some(value("\"target/graphs\"")?.parse()?),
            "kind" => settings.kind = Some(value("Kind")?.parse()?),
            "order" => {
                known_name(value("specificity")?, "an order", &["specificity"])?;
                settings.orders_by_specificity = true;
            }
            "max_states" => {
                let count: LitInt = value("1024")?.parse()?;
                let within = count.base10_parse().ok().filter(|&count| count <= MAX_STATES);
                let refusal = || {
                    Error::new(count.span(), format!("`max_states` must be from 0 to {MAX_STATES}"))
                };
                settings.max_states = Some(within.ok_or_else(refusal)?);
            }
            _ if value("'s")?.peek(Lifetime) => {
                let lifetime: Lifetime = input.parse()?;
                let known: Vec<String> = self
                    .generics
                    .lifetimes()
                    .map(|parameter| parameter.lifetime.to_string())
                    .collect();
                if !known.contains(&lifetime.to_string()) {
                    let hint = suggestion(&lifetime.to_string(), known);
                    return Err(Error::new(
                        lifetime.span(),
                        format!("the enum has no lifetime `{lifetime}`{hint}"),
                    ));
                }
                settings.lifetime = Some(lifetime);
            }
            _ => drop(known_name(input, "a lifetime", &["none"])?),
        }
        Ok(())
    }

    fn error_with_callback(&mut self, input: ParseStream<'_>) -> Result<()> {
        self.settings.error = Some(list::ty(input)?);
        if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            if input.peek(Ident) && input.peek2(Token![=]) {
                let name = known_name(input, "an option of `error`", &["callback"])?;
                equals(input, &name, "my_function")?;
            }
            self.settings.error_callback = Some(list::callback(input)?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    }

    fn subpattern(&mut self, input: ParseStream<'_>) -> Result<()> {
        let name = Ident::parse_any(input)
            .map_err(|error| {
                Error::new(error.span(), "expected a name, as in `subpattern digit = \"[0-9]\"`")
            })?
            .unraw();
        equals(input, &name, "\"pattern\"")?;
        let is_complement = input.peek(Ident) && input.peek2(syn::token::Paren);
        let pattern = if is_complement {
            let operator = known_name(input, "an operator on a subpattern", &["not"])?;
            literal::pattern.parse2(parenthesised(input, &operator, "\"pattern\"")?)?
        } else {
            literal::pattern(input)?
        };
        if self.settings.subpatterns.iter().any(|other| other.name == name) {
            return Err(Error::new(name.span(), format!("there is already a subpattern `{name}`")));
        }
        self.settings.subpatterns.push(Subpattern { name, pattern, is_complement });
        Ok(())
    }

    fn mode(&mut self, input: ParseStream<'_>) -> Result<()> {
        let name = Ident::parse_any(input)?;
        if input.parse::<Option<Token![:]>>()?.is_some() {
            self.settings.parents.push((name.clone(), Ident::parse_any(input)?));
        }
        let modes = &mut self.settings.modes;
        if modes.is_empty() {
            modes.push(Ident::new("main", Span::call_site()));
        }
        match modes.iter().find(|other| mode_constant(other) == mode_constant(&name)) {
            Some(_) if name.unraw() == "main" => {}
            Some(other) => {
                return Err(Error::new(name.span(), format!("there is already a mode `{other}`")));
            }
            None if modes.len() == MAX_MODES => {
                return Err(Error::new(
                    name.span(),
                    format!("the number of modes is past the limit of {MAX_MODES}"),
                ));
            }
            None => modes.push(name),
        }
        Ok(())
    }

    fn concrete_type(&mut self, input: ParseStream<'_>, errors: &mut Errors) -> Result<()> {
        let known: Vec<String> =
            self.generics.type_params().map(|parameter| parameter.ident.to_string()).collect();
        let known: Vec<&str> = known.iter().map(String::as_str).collect();
        let name = known_name(input, "a type parameter of the enum", &known)?;
        equals(input, &name, "u32")?;
        let ty = list::ty(input)?;
        if self.settings.concrete_types.iter().any(|(earlier, _)| *earlier == name) {
            errors.warn(
                name.span(),
                format!("`type {name}` is given twice, and only the first counts; keep one"),
            );
        } else {
            self.settings.concrete_types.push((name, ty));
        }
        Ok(())
    }
}
