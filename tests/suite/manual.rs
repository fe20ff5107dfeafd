//! The rules of the manual, which is the README and `docs/`. Its snippets are run elsewhere.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

const MAX_WORDS: usize = 20_000;

/// rustdoc has these ids for itself, and gives a heading of the same name another.
const TAKEN_BY_RUSTDOC: &str = "fields variants implementations trait-implementations implementors \
    required-methods provided-methods layout search help settings main-content";

struct Page {
    path: PathBuf,
    text: String,
}

impl Page {
    fn read(path: PathBuf) -> Self {
        Self { text: std::fs::read_to_string(&path).unwrap(), path }
    }

    /// Each line, with the language of its block if it is code.
    fn lines(&self) -> impl Iterator<Item = (Option<&str>, &str)> {
        let mut language = None;
        self.text.lines().filter_map(move |line| {
            let Some(name) = line.trim_start().strip_prefix("```") else {
                return Some((language, line));
            };
            language = language.xor(Some(name));
            None
        })
    }

    fn prose(&self) -> impl Iterator<Item = &str> {
        self.lines().filter(|(language, _)| language.is_none()).map(|(_, line)| line)
    }

    /// The ids that Markdown gives the headings.
    fn anchors(&self) -> HashSet<String> {
        let is_kept = |letter: &char| letter.is_alphanumeric() || "-_ ".contains(*letter);
        let headings = self.prose().filter(|line| line.starts_with('#'));
        let titles = headings.map(|line| line.trim_start_matches('#').trim().to_lowercase());
        titles
            .map(|title| String::from_iter(title.chars().filter(is_kept)).replace(' ', "-"))
            .collect()
    }

    /// The targets of the links.
    fn links(&self) -> Vec<String> {
        let mut targets = Vec::new();
        for line in self.prose() {
            let line: String = line.split('`').step_by(2).collect();
            for (at, _) in line.match_indices("](") {
                let target = line[at + 2..].split_once(')').filter(|_| line[..at].contains('['));
                // The macro that hands a page to rustdoc rewrites links a line at a time.
                let (target, _) =
                    target.unwrap_or_else(|| panic!("{:?}: a link spans lines: {line}", self.path));
                targets.push(target.to_owned());
            }
        }
        targets
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn readme() -> Page {
    Page::read(root().join("README.md"))
}

fn docs() -> impl Iterator<Item = Page> {
    let paths = root().join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).map(Page::read)
}

fn pages() -> impl Iterator<Item = Page> {
    docs().chain([readme()])
}

#[test]
fn it_is_short() {
    let words: usize = pages().map(|page| page.text.split_whitespace().count()).sum();
    assert!(words < MAX_WORDS, "the manual has {words} words");
}

#[test]
fn every_link_resolves() {
    let mut broken = Vec::new();
    for page in pages() {
        for link in page.links().into_iter().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let path =
                if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            let resolves = path.exists()
                && (anchor.is_empty() || Page::read(path).anchors().contains(anchor))
                && !TAKEN_BY_RUSTDOC.split(' ').any(|id| id == anchor);
            if !resolves {
                broken.push(format!("{}: {link}", page.path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn snippets_can_be_pasted() {
    let mut faults = Vec::new();
    for page in pages() {
        for (language, line) in page.lines() {
            let is_rust = language.is_some_and(|name| name.is_empty() || name.starts_with("rust"));
            let is_hidden = is_rust && line.split_whitespace().next() == Some("#");
            if is_hidden || line.contains("lexgen_integrations") {
                faults.push(format!("{}: {line}", page.path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_page_is_listed_and_the_tutorial_is_first() {
    let links = readme().links();
    let modules = std::fs::read_to_string(root().join("src/manual.rs")).unwrap();
    for page in docs() {
        let name = page.path.file_stem().unwrap().to_str().unwrap();
        assert!(links.contains(&format!("docs/{name}.md")), "the README lacks {name}");
        let link = format!("[`{}`]", name.replace('-', "_"));
        assert!(modules.contains(&link), "src/manual.rs lacks {name}");
    }
    assert_eq!(links[0], "docs/tutorial.md");
}
