//! Terms as a reader of the papers would measure and write them.

use core::fmt::{self, Write};

use super::{Shape, Term, Terms};

impl Terms {
    /// The number of nodes in `term`, counted as a tree.
    pub(crate) fn size(&self, mut term: Term) -> usize {
        let mut size = 1;
        while let Shape::Seq(left, right) = self.shape(term) {
            size += self.size(left) + 1;
            term = right;
        }
        self.for_each_part(self.shape(term), |part| size += self.size(part));
        size
    }

    /// Writes `term` with each node's bits in angle brackets before it.
    pub(crate) fn write(&self, mut term: Term, out: &mut impl Write) -> fmt::Result {
        self.write_bits(term, out)?;
        match self.shape(term) {
            Shape::Zero => out.write_str("ZERO"),
            Shape::One => out.write_str("ONE"),
            Shape::Class(set) => write!(out, "{}", self.sets.get(set.0)),
            Shape::Alts(list) => self.write_joined(self.list(list), " + ", out),
            Shape::And(left, right) => self.write_joined(&[left, right], " & ", out),
            Shape::Seq(..) => {
                out.write_str("(")?;
                while let Shape::Seq(left, right) = self.shape(term) {
                    self.write(left, out)?;
                    out.write_str("·")?;
                    self.write_bits(right, out)?;
                    term = Term::bare(right.shape);
                }
                self.write(term, out)?;
                out.write_str(")")
            }
            Shape::Repeat(body, min, max) => {
                self.write(body, out)?;
                match (min, max) {
                    (0, None) => out.write_str("*"),
                    (_, None) => write!(out, "{{{min},}}"),
                    (_, Some(max)) if max == min => write!(out, "{{{min}}}"),
                    (_, Some(max)) => write!(out, "{{{min},{max}}}"),
                }
            }
            Shape::Not(body) => {
                out.write_str("not")?;
                self.write_joined(&[body], "", out)
            }
            Shape::Shortest(body) => {
                out.write_str("shortest")?;
                self.write_joined(&[body], "", out)
            }
        }
    }

    fn write_bits(&self, term: Term, out: &mut impl Write) -> fmt::Result {
        let bits = self.ropes.to_vec(term.bits.rope);
        if bits.is_empty() {
            return Ok(());
        }
        out.write_str("⟨")?;
        bits.iter().try_for_each(|bit| write!(out, "{bit}"))?;
        out.write_str("⟩")
    }

    fn write_joined(&self, items: &[Term], separator: &str, out: &mut impl Write) -> fmt::Result {
        for (index, &item) in items.iter().enumerate() {
            out.write_str(if index == 0 { "(" } else { separator })?;
            self.write(item, out)?;
        }
        out.write_str(")")
    }
}
