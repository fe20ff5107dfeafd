//! From the enum's attributes to a [`Definition`]: what the user wrote, with nothing looked up yet.

mod callback;
mod constants;
mod expression;
mod files;
mod generics;
mod lints;
mod list;
mod literal;
mod logos;
mod otherwise;
mod rule;
mod settings;
mod variant;

use lexgen_runtime::__private::build::Case;
use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Generics, Ident, LitStr, Path, Type, Visibility};

pub use constants::{is_hidden_constant, reveal};
pub use files::take_included;
pub use generics::{Substitution, rename_bound_lifetimes};

use crate::errors::{Errors, blaming};

/// Wide enough for logos's `usize` and for our negative numbers.
pub type Priority = i128;

pub struct Definition {
    pub ident: Ident,
    /// The user's own span for that name, which a warning needs.
    pub span: Span,
    pub visibility: Visibility,
    pub generics: Generics,
    /// `#[allow(..)]` for each lint that the enum allows.
    pub allowed_lints: TokenStream,
    pub settings: Settings,
    pub variants: Vec<Variant>,
    /// Skips first, then the variants' rules, as written.
    pub rules: Vec<Rule>,
    /// Whether every attribute could be read. If not, checks for what is missing would misfire.
    pub is_complete: bool,
    /// Whether the derive is `Logos`.
    pub is_logos: bool,
    /// Whether it is that of `posix-lexgen-embedded`.
    pub is_embedded: bool,
}

#[derive(Default)]
pub struct Settings {
    pub runtime: Option<Path>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<Callback>,
    pub reads_bytes: bool,
    /// Whether there is a `source`, which logos has up to 0.15.
    pub has_source: bool,
    /// Whether there is a `utf8`, which logos has from 0.16.
    pub has_utf8: bool,
    /// The enum's lifetime that is the source's, if any is.
    pub lifetime: Option<syn::Lifetime>,
    /// Whether the attributes say which that is.
    pub names_lifetime: bool,
    pub concrete_types: Vec<(Ident, Type)>,
    pub subpatterns: Vec<Subpattern>,
    pub orders_by_specificity: bool,
    pub allows_shadowed: bool,
    pub allows_quadratic: bool,
    pub allows_unreachable: bool,
    /// Where `deny(deferred)` is written.
    pub denies_deferred: Option<Span>,
    pub max_states: Option<usize>,
    /// Empty, or else starting with `main`.
    pub modes: Vec<Ident>,
    /// A mode, and the one that it inherits from.
    pub parents: Vec<(Ident, Ident)>,
    pub otherwise: Vec<Otherwise>,
    /// For the rules that do not say.
    pub case: Case,
    pub at_end: Option<Callback>,
    pub is_stateless: bool,
    pub export_dir: Option<LitStr>,
    /// The name of the enum without fields that is to be defined.
    pub kind: Option<Ident>,
}

/// `otherwise(..)`
pub struct Otherwise {
    pub span: Span,
    pub modes: Vec<Ident>,
    /// `None` for a pop.
    pub switch: Option<Ident>,
}

/// The options of `indent(..)`.
#[derive(Default)]
pub struct Indent {
    /// The variants that never count as the first token of a line.
    pub ignored: Vec<Ident>,
    pub tab: Option<Tab>,
    /// The modes whose lines are measured though they are pushed.
    pub modes: Vec<Ident>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Width(u8),
    Consistent,
}

pub struct Subpattern {
    pub name: Ident,
    pub pattern: Pattern,
    pub is_complement: bool,
}

pub struct Variant {
    pub ident: Ident,
    pub fields: Fields,
    pub role: Option<(Role, Span)>,
    pub name: Option<String>,
    pub indent: Indent,
    /// Where `trivia` is written.
    pub trivia: Option<Span>,
    /// The `with` of its one unnamed field.
    pub with: Option<Callback>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Eof,
    Error,
    Indent,
    Dedent,
}

pub enum Fields {
    None,
    Unnamed(Vec<Type>),
    Named(Vec<Field>),
}

pub struct Field {
    pub ident: Ident,
    /// What the name of its type says.
    pub holds: Holds,
    /// The type of one match: what is inside an `Option` or a `Vec`.
    pub item: Type,
    pub with: Option<Callback>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    One,
    Optional,
    Many,
}

pub struct Rule {
    /// `None` for a skip.
    pub variant: Option<usize>,
    pub pattern: Pattern,
    /// For `#[token]`, its text as written.
    pub literal: Option<Vec<u8>>,
    pub callback: Option<Callback>,
    pub priority: Option<Priority>,
    pub case: Case,
    pub and: Vec<Pattern>,
    pub except: Vec<Pattern>,
    pub modes: Vec<Ident>,
    pub is_in_every_mode: bool,
    pub not_modes: Vec<Ident>,
    pub change: Option<Change<Ident>>,
    /// The `switch` beside a push.
    pub landing: Option<Ident>,
    pub through: Option<Pattern>,
    pub stop_before: Option<Pattern>,
    pub escape: Option<Pattern>,
    pub after: Vec<Ident>,
    pub not_after: Vec<Ident>,
    pub continues_line: bool,
    /// For a `reject`, which has no variant: what its error says.
    pub rejection: Option<String>,
    /// For a skip: what trivia, graphs and messages call it.
    pub name: Option<String>,
}

#[derive(Clone, Copy)]
pub enum Change<Mode> {
    Push(Mode),
    Enclose(Mode),
    Switch(Mode),
    Pop,
}

#[derive(Clone)]
pub struct Pattern {
    pub text: String,
    pub is_bytes: bool,
    pub span: Span,
}

pub struct Callback {
    pub tokens: TokenStream,
    pub span: Span,
    pub is_closure: bool,
    /// `#[allow(..)]` for each lint that its variant allows.
    pub allowed_lints: TokenStream,
}

pub fn parse(item: TokenStream, is_logos: bool) -> syn::Result<DeriveInput> {
    let mut input = syn::parse2(constants::hide_in_item(item))?;
    if is_logos {
        logos::respell(&mut input);
    }
    Ok(input)
}

pub fn read(input: &DeriveInput, is_logos: bool, errors: &mut Errors) -> Definition {
    let (settings, rules) = settings::read(input, is_logos, errors);
    let mut definition = Definition {
        ident: as_the_macros(&input.ident),
        span: input.ident.span(),
        visibility: input.vis.clone(),
        generics: input.generics.clone(),
        allowed_lints: lints::allowed(&input.attrs),
        settings,
        variants: Vec::new(),
        rules,
        is_complete: true,
        is_logos,
        is_embedded: false,
    };
    let names = rule::Names::new(input, &definition.settings);
    match &input.data {
        Data::Enum(data) => {
            for variant in &data.variants {
                variant::read(variant, &names, &mut definition, errors);
            }
        }
        _ => errors.at(
            input.ident.span(),
            "`Lexgen` can be derived only for an enum, with a variant for each token",
        ),
    }
    if is_logos {
        logos::adapt(&mut definition, input, errors);
    }
    for rule in definition.rules.iter_mut().filter(|rule| rule.case == Case::Exact) {
        rule.case = definition.settings.case;
    }
    definition.fit_callbacks();
    definition.is_complete = errors.is_empty();
    definition
}

impl Variant {
    /// The `with` of each field that has one.
    pub fn withs(&self) -> impl Iterator<Item = &Callback> {
        let named = if let Fields::Named(named) = &self.fields { &named[..] } else { &[] };
        named.iter().filter_map(|field| field.with.as_ref()).chain(&self.with)
    }

    fn withs_mut(&mut self) -> impl Iterator<Item = &mut Callback> {
        let named =
            if let Fields::Named(named) = &mut self.fields { &mut named[..] } else { &mut [] };
        named.iter_mut().filter_map(|field| field.with.as_mut()).chain(&mut self.with)
    }
}

impl Definition {
    /// Makes the callbacks mean inside the impl what they mean beside the enum.
    fn fit_callbacks(&mut self) {
        let Settings { concrete_types, error_callback, at_end, .. } = &mut self.settings;
        let substitution = Substitution::new(&self.generics, concrete_types);
        let of_rules = self.rules.iter_mut().map(|rule| &mut rule.callback);
        let of_fields = self.variants.iter_mut().flat_map(Variant::withs_mut);
        for callback in of_rules.chain([error_callback, at_end]).flatten().chain(of_fields) {
            callback.tokens =
                reveal(rename_bound_lifetimes(substitution.apply(callback.tokens.clone())));
        }
    }

    /// The callbacks that belong to no rule.
    pub fn other_callbacks(&self) -> impl Iterator<Item = &Callback> {
        self.settings.error_callback.iter().chain(&self.settings.at_end)
    }

    pub fn variant_with(&self, role: Role) -> Option<&Variant> {
        self.variants.iter().find(|variant| variant.role.is_some_and(|(held, _)| held == role))
    }

    /// How a message refers to `rule`.
    pub fn describe(&self, rule: &Rule) -> String {
        match rule.variant {
            Some(variant) => format!("`{}`", self.variants[variant].ident),
            None if rule.rejection.is_some() => {
                format!("the reject `{}`", crate::errors::printable(&rule.pattern.text))
            }
            None => {
                let name = rule.name.as_ref().unwrap_or(&rule.pattern.text);
                format!("the skip `{}`", crate::errors::printable(name))
            }
        }
    }
}

/// The name of the constant that callbacks use for `mode`.
pub fn mode_constant(mode: &Ident) -> String {
    format!("MODE_{}", mode.unraw().to_string().to_uppercase())
}

/// The same name, marked as the macro's, so that using a deprecated item raises no warning.
fn as_the_macros(ident: &Ident) -> Ident {
    let mut marked = ident.clone();
    marked.set_span(blaming(ident.span()));
    marked
}

/// The last name in a type's path, and its first type argument.
pub fn type_name(ty: &Type) -> Option<(String, Option<&Type>)> {
    let segment = match ty {
        Type::Group(group) => return type_name(&group.elem),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let argument = match &segment.arguments {
        syn::PathArguments::AngleBracketed(arguments) => match arguments.args.first() {
            Some(syn::GenericArgument::Type(argument)) => Some(argument),
            _ => None,
        },
        _ => None,
    };
    Some((segment.ident.to_string(), argument))
}
