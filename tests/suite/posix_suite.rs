//! Chris Kuklewicz's POSIX sub-match cases, from regex-tdfa.

use lexgen::{Regex, Span};

/// The groups of the leftmost, then longest, match.
fn search(regex: &Regex, text: &str) -> Option<Vec<Option<Span>>> {
    let mut matcher = regex.matcher();
    let mut stretches =
        (0..=text.len()).flat_map(|start| (start..=text.len()).rev().map(move |end| (start, end)));
    stretches.find_map(|(start, end)| {
        let captures = matcher.captures(&text[start..end])?;
        Some(
            captures
                .iter()
                .map(|group| group.map(|span| start + span.start..start + span.end))
                .collect(),
        )
    })
}

fn groups(answer: &str) -> Option<Vec<Option<Span>>> {
    let span = |pair: &str| {
        pair.split_once(',').and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?))
    };
    Some(answer.strip_prefix('(')?.trim_end_matches(')').split(")(").map(span).collect())
}

#[test]
#[ignore = "needs ../shared/posix-tests"]
fn gives_every_expected_answer_and_no_forbidden_one() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/posix-tests");
    let (mut expected, mut forbidden, mut skipped) = (0, 0, Vec::new());
    for entry in std::fs::read_dir(folder).expect("the POSIX cases are missing") {
        let path = entry.unwrap().path();
        let cases = if path.extension().is_some_and(|extension| extension == "txt") {
            std::fs::read_to_string(&path).unwrap()
        } else {
            continue;
        };
        let mut pattern = "";
        for line in cases.lines().filter(|line| !line.trim().is_empty()) {
            let [id, written, text, answer] = line.split_whitespace().collect::<Vec<_>>()[..]
            else {
                panic!("malformed case: {line}")
            };
            pattern = if written == "SAME" { pattern } else { written };
            let Ok(regex) = Regex::parse(&format!("(?i){pattern}")) else {
                skipped.push(format!("{}: {line}", path.display()));
                continue;
            };
            let found = search(&regex, if text == "NULL" { "" } else { text });
            assert_eq!(
                found == groups(answer),
                !id.starts_with('-'),
                "{}: {line} gave {found:?}",
                path.display()
            );
            *if id.starts_with('-') { &mut forbidden } else { &mut expected } += 1;
        }
    }
    println!("{expected} expected answers given, {forbidden} forbidden ones avoided");
    assert_eq!(skipped, Vec::<String>::new(), "cases skipped for anchors or syntax");
    assert!(expected > 0 && forbidden > 0);
}
