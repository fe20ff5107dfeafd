//! What cannot be seen from outside: the expansion, the graphs and the automaton's size.

use std::path::Path;

use lexgen_runtime::__private::build::States;
use proc_macro2::TokenStream;
use quote::quote;

use crate::automaton::{Automaton, Target};
use crate::errors::Errors;
use crate::grammar::Lexicon;
use crate::graph::Graph;

fn with_automaton<R>(tokens: TokenStream, read: impl FnOnce(&Lexicon<'_>, &Automaton) -> R) -> R {
    let mut errors = Errors::default();
    let definition = crate::attributes::read(&syn::parse2(tokens).unwrap(), false, &mut errors);
    let lexicon = crate::grammar::build(&definition, &mut errors);
    assert!(errors.is_empty());
    let mut states = States::unbounded(&lexicon.grammar);
    read(&lexicon, &crate::automaton::build(&lexicon, &mut states, &mut errors))
}

fn state_count(tokens: TokenStream) -> usize {
    with_automaton(tokens, |_, automaton| automaton.entries[0].as_ref().unwrap().states.len())
}

fn expand(tokens: TokenStream) -> String {
    crate::expand(&syn::parse2(tokens).unwrap(), crate::Package::Full).to_string()
}

/// After a change, review the snapshot with `SNAPSHOTS=overwrite`.
#[test]
fn the_expansion_is_fit_to_read() {
    let input = quote! {
        #[lexgen(skip " +")]
        enum Token {
            #[token("if")] If,
            #[regex("[a-z]+")] Name,
            #[regex(r"[0-9]+(?:\.[0-9]+)?")] Number(f64),
        }
    };
    let expansion = prettyplease::unparse(&syn::parse_file(&expand(input)).unwrap());
    let elided = |line: &str| {
        line.split_once("b\"")
            .filter(|_| line.len() > 200)
            .map_or(line.to_owned(), |(head, _)| format!("{head}b\"…\""))
    };
    let expansion: String = expansion.lines().map(|line| elided(line) + "\n").collect();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots/expansion.txt");
    if std::env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
        std::fs::write(&path, &expansion).unwrap();
    }
    assert_eq!(expansion, std::fs::read_to_string(path).unwrap());
    assert!(!expansion.contains("unsafe"));
}

#[test]
fn automata_are_minimal_and_by_character() {
    assert_eq!(
        state_count(quote!(
            enum T {
                #[regex(r"\w{1,20}")]
                A,
            }
        )),
        21
    );
    assert_eq!(
        state_count(quote!(
            enum T {
                #[regex("((a*|(aa)*|(aaa)*|(aaaa)*|(aaaaa)*)*)*b")]
                A,
            }
        )),
        3
    );
}

#[test]
fn keywords_take_no_states_however_many() {
    let words: Vec<String> = (0..900).map(|index| format!("word{}", index * 7_919)).collect();
    let pattern = words.join("|");
    assert_eq!(
        state_count(quote!(
            enum T {
                #[regex(#pattern, ignore(case))]
                A,
                #[regex(r"\w+")]
                B,
            }
        )),
        2
    );
}

#[test]
fn a_huge_rule_leaves_the_others_compiled() {
    let tokens = quote!(
        enum T {
            #[regex("(a|b)*a(a|b){20}")]
            Huge,
            #[regex("x{40}")]
            Long,
        }
    );
    with_automaton(tokens, |_, automaton| {
        let states = &automaton.entries[0].as_ref().unwrap().states;
        let follow = |state: usize, _| match states[state].edges[automaton.columns.of('x'.into())] {
            Target::State(next) => Some(next),
            _ => None,
        };
        assert!(
            (0..40).try_fold(0, follow).is_some_and(|last| states[last].label.matched.is_some())
        );
        assert!(states.len() < 100);
    });
}

#[test]
fn a_long_chain_of_subpatterns_needs_no_deep_stack() {
    let link = |index: usize| format!("#[lexgen(subpattern s{index} = \"(?&s{})\")]", index + 1);
    let chain: TokenStream = (0..3_000).map(link).collect::<String>().parse().unwrap();
    assert_eq!(
        state_count(
            quote!(#chain #[lexgen(subpattern s3000 = "a")] enum T { #[regex("(?&s0)", ignore(case))] A })
        ),
        2
    );
}

#[test]
fn graphs_keep_text_as_text() {
    let graph = with_automaton(
        quote!(
            enum T {
                #[regex(r#"["\\&<|\n]"#)]
                A,
            }
        ),
        Graph::new,
    );
    assert!(
        graph.graphviz().contains(r#"m0s0 -> m0s1 [label="\\n \\\" &amp; < \\\\ |"];"#),
        "{}",
        graph.graphviz()
    );
    assert!(
        graph.mermaid().contains(r##"m0s0 -->|"#92;n #92;#34; #38; #60; #92;#92; #124;"| m0s1"##),
        "{}",
        graph.mermaid()
    );
}

#[test]
fn graphs_name_each_skip() {
    let tokens = quote!(
        #[lexgen(skip(" +", name = "blanks"), skip "#[a-z]*", skip("<", through = ">", name = "tag"))]
        #[lexgen(skip(",", name = "comma"), skip(";", name = "semicolon"))]
        enum T {
            #[token("a")]
            A,
        }
    );
    let graph = with_automaton(tokens, Graph::new).graphviz();
    for label in ["blanks", "skip `#[a-z]*`", "tag", "comma or semicolon"] {
        assert!(graph.contains(&format!("[label=\"{label}\", peripheries=2]")), "{graph}");
    }
}

#[test]
fn graphs_are_written_on_request() {
    let folder = std::env::temp_dir().join(format!("lexgen-graphs-{}", std::process::id()));
    let export = |path: &Path| {
        let path = path.to_str().unwrap();
        expand(quote!(
            #[lexgen(export_dir = #path)]
            enum Token {
                #[token("a")]
                A,
            }
        ))
    };
    assert!(!export(&folder).contains("compile_error"));
    assert!(std::fs::read_to_string(folder.join("token.dot")).unwrap().starts_with("digraph"));
    assert!(std::fs::read_to_string(folder.join("token.mmd")).unwrap().starts_with("flowchart"));
    assert!(export(&folder.join("token.dot/inside.dot")).contains("cannot write the graph"));
    std::fs::remove_dir_all(folder).unwrap();
}

#[test]
fn only_words_without_fields_are_lexed_by_runs() {
    let marks = quote!(
        #[token("(")]
        Open,
        #[token(")")]
        Close,
        #[token(",")]
        Comma,
        #[regex("==?")]
        Equal
    );
    let has_runs = |variant: TokenStream| {
        expand(quote!(#[lexgen(skip " +")] enum T { #variant, #marks })).contains("RunSets")
    };
    assert!(has_runs(quote!(
        #[regex(r"\w+")]
        Word
    )));
    assert!(!has_runs(quote!(
        #[regex(r"\w+")]
        Word(String)
    )));
    assert!(!has_runs(quote!(
        #[regex("[0-9]+")]
        Number
    )));
}

#[test]
fn the_example_languages_are_compiled_whole() {
    for language in ["c", "json", "log", "number", "python", "rust"] {
        let path =
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../examples/src/{language}.rs"));
        let file = syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap();
        let item = file.items.iter().find(|item| matches!(item, syn::Item::Enum(_))).unwrap();
        with_automaton(quote!(#item), |_, automaton| {
            let mut dfas = automaton.entries.iter().map(|dfa| dfa.as_ref().expect(language));
            assert!(dfas.all(|dfa| dfa.is_whole()), "{language}");
        });
    }
}

#[test]
fn states_that_are_slow_to_compile_are_few() {
    assert!(
        state_count(quote!(
            enum T {
                #[regex(r"\w{1,1000}")]
                A,
            }
        )) < 100
    );
}

#[test]
fn a_long_chain_of_states_is_left_to_run_time() {
    for pattern in ["a?".repeat(1_000) + "b", "a{0,1000}b".to_owned()] {
        assert!(
            state_count(quote!(
                enum T {
                    #[regex(#pattern)]
                    A,
                }
            )) < 100
        );
    }
}

/// A small language, with `options` on each keyword, this rule for names, and `more` variants.
fn language(settings: &str, options: &str, name: &str, more: &str) -> TokenStream {
    let keywords: String = ["break", "case", "else", "if", "struct", "while"]
        .map(|word| format!("#[token({word:?}, {options})] K{word},"))
        .concat();
    let text = format!(
        r#"#[lexgen(deny(deferred), skip "[ \n]+", {settings})]
        enum T {{ {keywords} {more} #[regex({name})] Name(String), #[token(".")] Dot }}"#
    );
    text.parse().unwrap()
}

#[test]
fn keywords_stay_hashed_and_names_in_front_under_any_feature() {
    const NAME: &str = r#""[a-z]+""#;
    let grammars = [
        language("", "not_after(Dot)", NAME, ""),
        language("", "ignore(case)", r#""[a-zA-Z]+""#, ""),
        language("utf8 = false", "ignore(case)", r#""[a-zA-Z]+""#, ""),
        language("", "", r#"r"\b\w+\b""#, ""),
        language("", "", r#"r"(?-u:\b)[a-zA-Z0-9_$]+(?-u:\b)""#, ""),
        language("", "", r#""[a-z]+(?![a-z])""#, ""),
        language("", "after(Dot)", r#""[a-z]+", except = "break|case|else|if|struct|while""#, ""),
        language("", "", NAME, r#"#[regex(r"[a-z]+(?=\s*:)")] Label,"#),
        language("", "", NAME, r#"#[regex("(?m)^ *#")] #[regex("(?m)^[a-z]+:")] Line,"#),
    ];
    for grammar in grammars {
        let count = state_count(grammar.clone());
        assert!(count < 12, "{count} states for {grammar}");
        assert!(with_automaton(grammar.clone(), |_, automaton| automaton.whole.is_some()));
        let expansion = expand(grammar.clone());
        let front = expansion.split_once("fn __next").unwrap().1.split_once("fn __scan").unwrap().0;
        assert!(front.contains("__KEYWORDS_0") && front.contains("skip_short"), "{grammar}");
    }
}

#[test]
fn sixteen_lists_on_one_first_byte_are_compiled() {
    let rule =
        |index: usize| format!("#[token(\"@{index}\", after(R{}))] R{index},", (index + 1) % 16);
    let rules: String = (0..16).map(rule).collect();
    let grammar = language("", "", r#""[a-z]+""#, &rules);
    assert!(!expand(grammar.clone()).contains("compile_error"));
    assert!(state_count(grammar) < 70);
}

#[test]
fn modes_that_inherit_add_only_their_own_code() {
    let code = |count: usize| {
        let modes: String = (0..count).map(|mode| format!("m{mode}: main,")).collect();
        let own = |mode: usize| format!("#[token(\"k{}\", mode = m{mode})]", "x".repeat(mode));
        let rules =
            (0..count).map(own).collect::<String>() + r#"Own, #[regex("<[0-9]{60}>")] Long,"#;
        let settings = format!("modes({modes}), allow(unreachable), max_states = 100");
        let expansion = expand(language(&settings, "", r#""[a-z]+""#, &rules));
        let code = expansion.split_once("fn __next").unwrap().1.split_once("fn __act").unwrap().0;
        code.len()
    };
    assert!(code(20) < code(2) * 21 / 20, "{} bytes grew to {}", code(2), code(20));
}

#[test]
fn the_embedded_package_says_what_it_refuses_and_what_to_write() {
    let cases: [(TokenStream, &str); 11] = [
        (
            quote!(
                #[token("/")]
                Slash,
                #[regex(r"/\*.*?\*/")]
                Culprit
            ),
            "with `through`",
        ),
        (
            quote!(
                #[regex("a(?= *b)")]
                Culprit
            ),
            "its lookahead can read more than 28 bytes",
        ),
        (
            quote!(
                #[regex(".+", stop_before = "a+b")]
                Culprit
            ),
            "its `stop_before` pattern can read",
        ),
        (
            quote!(
                #[token("'", through = "'", escape = "%a+")]
                Culprit
            ),
            "its `escape` can read",
        ),
        (
            quote!(
                #[token("<", through = "a+>")]
                Culprit
            ),
            "its closer is not one fixed text",
        ),
        (
            quote!(
                #[regex("(?<x>a+)", push = main)]
                Open,
                #[regex(r"b\k<x>", pop)]
                Culprit
            ),
            "a mode of its own",
        ),
        (quote!(#[regex("(?:(?<x>[0-9]),)+")] Culprit { x: Vec<u8> }), "a `Vec` field"),
        (quote!(#[regex("a+")] Culprit(Box<str>)), "hold a slice of the source"),
        (
            quote!(
                #[regex("(?<x>[0-9]+)(?<y>[0-9]+)")]
                Culprit { x: u8, y: u8 }
            ),
            "does not tell where",
        ),
        (
            quote!(
                #[token("a")]
                A,
                #[lexgen(indent)]
                Culprit,
                #[lexgen(dedent)]
                Dedent
            ),
            "in the extras",
        ),
        (
            quote!(
                #[regex("[ab]*a[ab]{12}")]
                Culprit
            ),
            "raise `max_states`",
        ),
    ];
    for (variants, advice) in cases {
        let item = quote!(#[lexgen(modes(main))] enum Token { #variants });
        let said = crate::derive(item.clone(), crate::Package::Embedded).to_string();
        let names_rule = said.contains("`Culprit` needs an allocator");
        assert!(names_rule && said.contains(advice), "{variants}: {said:.600}");
        assert!(!expand(item).contains("compile_error"), "{variants}");
    }
}
