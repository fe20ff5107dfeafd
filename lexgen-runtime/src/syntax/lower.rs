//! From the AST to branches, keeping each group as one node.

use alloc::vec::Vec;

use regex_syntax::ast::{self, Ast};

use super::extensions::Parsed;
use super::inner_anchors;
use super::leaves::{Flags, Leaves};
use super::members::{Members, decoded_ranges, ranges};
use super::sequence::{BEHIND_AT_START, Piece, check_conditions, concatenate};
use super::{Options, Subpatterns, USE_STOP_BEFORE, bytes_of, misplaced, plain};
use crate::Regex;
use crate::automaton::{Behind, Branch, Lookahead, Looks, Unit};
use crate::regex::{CharSet, PatternError};

pub(super) fn lower(
    parsed: &Parsed<'_>,
    options: Options,
    subpatterns: &mut Subpatterns<'_>,
) -> Result<Vec<Branch>, PatternError> {
    /// A pattern this short has too few classes for them to take long.
    const SHORT: usize = 500;
    let mut pass = |is_outline: bool| {
        let flags = Flags::new(options.unicode, options.case);
        let leaves = Leaves::new(parsed.text, options.unit);
        let subpatterns = &mut *subpatterns;
        finish(
            Lowering { parsed, options, flags, leaves, subpatterns, is_outline }
                .piece(&parsed.ast)?,
        )
    };
    if parsed.text.len() > SHORT {
        pass(true)?;
    }
    let mut branches = pass(false)?;
    if options.has_inner_anchors {
        branches.iter_mut().for_each(|branch| inner_anchors::trim(branch, options.unit));
    }
    Ok(branches)
}

fn finish(piece: Piece) -> Result<Vec<Branch>, PatternError> {
    const NO_TERMINATOR: &str = "this lazy repetition has nothing after it to stop at; follow it with the text \
                                 that ends it, as in `\".*?\"`, or drop the `?`";
    let Some(span) = piece.open_lazy else { return Ok(piece.branches) };
    let hint = if has_lookahead(&piece.branches) { USE_STOP_BEFORE } else { "" };
    Err(misplaced(&alloc::format!("{NO_TERMINATOR}{hint}"), &span))
}

fn has_lookahead(branches: &[Branch]) -> bool {
    branches.iter().any(|branch| !branch.lookaheads.is_empty())
}

struct Lowering<'a, 'p, 's> {
    parsed: &'a Parsed<'p>,
    options: Options,
    flags: Flags,
    leaves: Leaves<'p>,
    subpatterns: &'a mut Subpatterns<'s>,
    /// Whether any character will do for a class, so that limits are checked before classes cost time.
    is_outline: bool,
}

impl Lowering<'_, '_, '_> {
    fn piece(&mut self, ast: &Ast) -> Result<Piece, PatternError> {
        match ast {
            Ast::Concat(concat) => self.concatenation(&concat.asts),
            Ast::Alternation(alternation) => self.alternation(&alternation.asts),
            Ast::Repetition(repetition) => self.repetition(repetition),
            Ast::Group(group) => self.group(group),
            leaf => self.leaf(leaf),
        }
        .map_err(|error| error.at(bytes_of(ast.span())))
    }

    fn leaf(&mut self, ast: &Ast) -> Result<Piece, PatternError> {
        let regex = match ast {
            Ast::Empty(_) => return Ok(Piece::of(Regex::empty())),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                return Ok(Piece::of(Regex::empty()));
            }
            Ast::Assertion(_) => {
                let look = self.leaves.look(ast, self.flags)?;
                let (before, after) =
                    if look.meets(Looks::ENDS) { (Looks::NONE, look) } else { (look, Looks::NONE) };
                return Ok(Piece::of(Branch { before, after, ..Regex::empty().into() }));
            }
            Ast::ClassUnicode(class) => match self.parsed.reference(&class.span) {
                Some(name) => return self.reference(name),
                None => self.character(ast)?,
            },
            _ => self.character(ast)?,
        };
        Ok(Piece { is_character: true, ..Piece::of(regex) })
    }

    fn reference(&mut self, name: &str) -> Result<Piece, PatternError> {
        let branches = (self.subpatterns)(name, self.flags.case)?;
        Ok(Piece::of_all(branches))
    }

    fn character(&mut self, ast: &Ast) -> Result<Regex, PatternError> {
        if self.is_outline {
            return Ok(Regex::char('x'));
        }
        if let Some(known) = self.leaves.known(ast, self.flags) {
            return Ok(known);
        }
        let Self { parsed, flags, .. } = *self;
        let mut members =
            Members { parsed, unit: self.options.unit, flags, subpatterns: self.subpatterns };
        match ast {
            Ast::ClassBracketed(class) if !flags.unicode => {
                let mut class = (**class).clone();
                members.expand_set(&mut class.kind)?;
                self.leaves.character(&Ast::class_bracketed(class), flags, &mut |_| Ok(None))
            }
            _ => self.leaves.character(ast, flags, &mut |span| members.characters(span)),
        }
    }

    fn concatenation(&mut self, asts: &[Ast]) -> Result<Piece, PatternError> {
        let mut pieces = Vec::with_capacity(asts.len());
        for ast in asts {
            let piece = self.piece(ast)?;
            if !matches!(ast, Ast::Flags(_)) {
                pieces.push((piece, *ast.span()));
            }
        }
        if !self.options.has_inner_anchors {
            return concatenate(pieces);
        }
        concatenate(pieces.clone()).or_else(|error| {
            let pieces = pieces.iter().map(|(piece, _)| piece);
            inner_anchors::concatenate(pieces, self.options.unit).map(Piece::of_all).ok_or(error)
        })
    }

    fn alternation(&mut self, asts: &[Ast]) -> Result<Piece, PatternError> {
        let mut whole = Piece { branches: Vec::new(), open_lazy: None, is_character: false };
        let mut has_conditions = false;
        for ast in asts {
            let piece = self.piece(ast)?;
            whole.open_lazy = whole.open_lazy.or(piece.open_lazy);
            has_conditions |= piece.branches.iter().any(Branch::has_conditions);
            whole.branches.extend(piece.branches);
            if has_conditions {
                check_conditions(&whole.branches)?;
            }
        }
        // Joining them checks the limits on size, whether or not they must stay apart.
        let joined = Regex::alt(whole.branches.iter().map(|branch| branch.body.clone()))?;
        if !has_conditions {
            whole.branches = alloc::vec![joined.into()];
        }
        Ok(whole)
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<Piece, PatternError> {
        use ast::{RepetitionKind as Kind, RepetitionRange as Range};
        let (min, max) = match repetition.op.kind {
            Kind::ZeroOrOne => (0, Some(1)),
            Kind::ZeroOrMore => (0, None),
            Kind::OneOrMore => (1, None),
            Kind::Range(Range::Exactly(count)) => (count, Some(count)),
            Kind::Range(Range::AtLeast(min)) => (min, None),
            Kind::Range(Range::Bounded(min, max)) => (min, Some(max)),
        };
        let body = self.piece(&repetition.ast)?;
        let is_lazy = self.options.heeds_laziness
            && repetition.greedy == self.flags.swap_greed
            && max != Some(min);
        let open_lazy = body.open_lazy.or(if is_lazy { Some(repetition.span) } else { None });
        if self.options.has_inner_anchors
            && body.branches.iter().any(Branch::has_conditions)
            && let Some(branches) = inner_anchors::repeat(body.branches.clone(), min, max)
        {
            return Ok(Piece::of_all(branches));
        }
        let hint = if has_lookahead(&body.branches) { USE_STOP_BEFORE } else { "" };
        let regex =
            plain(body.branches, &alloc::format!("inside a repetition{hint}"))?.repeat(min, max)?;
        Ok(Piece { open_lazy, ..Piece::of(regex) })
    }

    fn group(&mut self, group: &ast::Group) -> Result<Piece, PatternError> {
        if let Some(name) = self.parsed.spaced_reference(group, self.flags.verbose)? {
            return self.reference(name);
        }
        let outer_flags = self.flags;
        // The flag of a lookbehind only keeps its place for the parser.
        let is_lookbehind =
            self.parsed.lookahead(group).is_some() && self.parsed.looks_behind(group);
        if let Some(flags) = group.flags().filter(|_| !is_lookbehind) {
            self.flags.apply(flags);
        }
        let mut inner = self.piece(&group.ast)?;
        self.flags = outer_flags;
        if let Some(negated) = self.parsed.lookahead(group) {
            return match is_lookbehind {
                true => lookbehind(finish(inner)?, negated, self.options.unit, &group.span),
                false => lookahead(finish(inner)?, negated, &group.span),
            };
        }
        for branch in &mut inner.branches {
            branch.body = match &group.kind {
                ast::GroupKind::CaptureName { name, .. } => {
                    branch.body.clone().named_group(&name.name)?
                }
                ast::GroupKind::CaptureIndex(_) if self.options.numbered_groups => {
                    branch.body.clone().group()?
                }
                _ => break,
            };
        }
        Ok(Piece { is_character: false, ..inner })
    }
}

fn lookbehind(
    branches: Vec<Branch>,
    is_negated: bool,
    unit: Unit,
    span: &ast::Span,
) -> Result<Piece, PatternError> {
    const TOO_MUCH: &str =
        "a lookbehind holds one character or one class; for more, use `after(..)` or a mode";
    let regex = plain(branches, "").map_err(|_| misplaced(TOO_MUCH, span))?;
    let (ranges, is_bytes) = match unit {
        Unit::Char => (ranges(&regex), false),
        Unit::Byte => {
            decoded_ranges(&regex).map_or((ranges(&regex), true), |all| (Some(all), false))
        }
    };
    let ranges = CharSet::new(ranges.ok_or_else(|| misplaced(TOO_MUCH, span))?).ranges().to_vec();
    let behinds = alloc::vec![Behind { ranges, is_bytes, is_negated }];
    Ok(Piece::of(Branch { behinds, ..Regex::empty().into() }))
}

fn lookahead(
    branches: Vec<Branch>,
    negated: bool,
    span: &ast::Span,
) -> Result<Piece, PatternError> {
    if has_lookahead(&branches) {
        return Err(misplaced(
            "a lookahead cannot hold another; write them one after the other",
            span,
        ));
    }
    if branches.iter().any(|branch| !branch.behinds.is_empty()) {
        return Err(misplaced(BEHIND_AT_START, span));
    }
    if branches.iter().any(Branch::has_named_group) {
        return Err(misplaced(
            "a lookahead is not part of the token, so it cannot hold a named group",
            span,
        ));
    }
    Ok(Piece::of(Branch {
        lookaheads: alloc::vec![Lookahead { negated, branches }],
        ..Regex::empty().into()
    }))
}
