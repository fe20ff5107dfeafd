//! The default random grammars have each form, and it makes a difference on their texts.

use lexgen_oracle::branch::Branch;
use lexgen_oracle::layout::Tab;
use lexgen_oracle::lexing::{Grammar, Item, Settings, Spanned};
use lexgen_oracle::random::{GRAMMAR_COUNT, numbered_grammar};
use lexgen_oracle::regex::Re;
use lexgen_oracle::rules::{Change, Rule};
use lexgen_oracle::texts::inputs;

/// The number of grammars in which each form must make a difference.
const SEVERAL: usize = 3;

/// A form, and how to take it out of a grammar.
enum Removal {
    FromRules(fn(&mut Rule)),
    FromSettings(fn(&mut Settings)),
}

use Removal::{FromRules, FromSettings};

const FORMS: [(&str, Removal); 16] = [
    ("a mode's text in a pattern", FromRules(|rule| rule.body = without_texts(&rule.body))),
    ("a mode's text in a stop", FromRules(|rule| drop_texts(&mut rule.stop))),
    ("a mode's text in a closer", FromRules(drop_texts_of_closer)),
    ("an escape of a stop", FromRules(|rule| _ = rule.escape.take_if(|_| rule.closer.is_empty()))),
    ("an escape of a closer", FromRules(|rule| _ = rule.escape.take_if(|_| rule.stop.is_empty()))),
    ("trivia", FromRules(|rule| rule.is_trivia = false)),
    ("the end as a match", FromRules(|rule| rule.others.retain(|other| !other.is_end_of_input()))),
    ("a lookbehind", FromRules(|rule| rule.behind.retain(|(_, is_negated)| *is_negated))),
    ("a negated lookbehind", FromRules(|rule| rule.behind.retain(|(_, is_negated)| !is_negated))),
    ("a switch beside a push", FromRules(|rule| rule.landing = None)),
    ("not_mode", FromRules(|rule| rule.not_modes.clear())),
    ("otherwise(pop)", FromSettings(|settings| drop_otherwise(settings, true))),
    ("otherwise(switch)", FromSettings(|settings| drop_otherwise(settings, false))),
    ("tab = N", FromSettings(|settings| drop_tab(settings, false))),
    ("tab = consistent", FromSettings(|settings| drop_tab(settings, true))),
    ("indent(mode)", FromSettings(|settings| settings.measured_modes.clear())),
];

fn without_texts(re: &Re) -> Re {
    re.rewrite(&|part| matches!(part, Re::Again(_)).then_some(Re::One))
}

fn drop_texts(branches: &mut [Branch]) {
    branches.iter_mut().for_each(|branch| branch.body = without_texts(&branch.body));
}

fn drop_texts_of_closer(rule: &mut Rule) {
    let own = rule.body.groups();
    let is_of_mode = |part: &Re| matches!(part, Re::Again(group) if !own.contains(group));
    for branch in &mut rule.closer {
        branch.body = branch.body.rewrite(&|part| is_of_mode(part).then_some(Re::One));
    }
}

fn drop_otherwise(settings: &mut Settings, pops: bool) {
    settings.modes.otherwise.retain(|_, change| matches!(change, Change::Pop) != pops);
}

fn drop_tab(settings: &mut Settings, is_consistent: bool) {
    if (settings.tab == Tab::Consistent) == is_consistent {
        settings.tab = Tab::Unsaid;
    }
}

/// The grammar without the form, if it has it.
fn without(removal: &Removal, grammar: &Grammar) -> Option<Grammar> {
    let (mut rules, mut settings) = (grammar.rules.clone(), grammar.settings.clone());
    match removal {
        FromRules(remove) => rules.iter_mut().for_each(remove),
        FromSettings(remove) => remove(&mut settings),
    }
    (rules != grammar.rules || settings != grammar.settings)
        .then(|| Grammar::with_settings(rules, settings))
}

#[test]
fn every_form_makes_a_difference_in_several_grammars() {
    let (mut counts, mut too_long) = ([0; FORMS.len()], 0);
    // The last ones have the most forms.
    for grammar in (0..GRAMMAR_COUNT).rev().map(numbered_grammar) {
        let wanted = FORMS.iter().zip(&mut counts).filter(|(_, count)| **count < SEVERAL);
        let others: Vec<(Grammar, &mut usize)> =
            wanted.filter_map(|(form, count)| Some((without(&form.1, &grammar)?, count))).collect();
        if others.is_empty() {
            continue;
        }
        let lex = |text: String| (grammar.lex(&text).items, text);
        let cases: Vec<(Vec<Spanned>, String)> = inputs(&grammar).into_iter().map(lex).collect();
        for (other, count) in others {
            *count +=
                usize::from(cases.iter().any(|(items, text)| other.lex(text).items != *items));
        }
        let mut items = cases.iter().flat_map(|(items, _)| items);
        too_long += usize::from(items.any(|(item, _)| *item == Item::TooLong));
    }
    let counts = FORMS.iter().map(|form| form.0).zip(counts).chain([("a long text", too_long)]);
    assert_eq!(Vec::from_iter(counts.filter(|(_, count)| *count < SEVERAL)), []);
}
