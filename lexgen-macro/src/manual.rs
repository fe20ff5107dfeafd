//! The pages of `docs/` as rustdoc wants them. Their links are to files, and must become paths.

/// The page `name` of the crate that is being documented.
pub fn page(name: &str) -> Result<String, String> {
    let folder = std::env::var("CARGO_MANIFEST_DIR").map_err(|error| error.to_string())?;
    let path = format!("{folder}/docs/{name}.md");
    let text = std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let mut is_code = false;
    let line = |line: &str| {
        is_code ^= line.starts_with("```");
        if is_code { line.to_owned() } else { relink(line) }
    };
    Ok(text.lines().map(line).map(|line| line + "\n").collect::<String>() + "\n")
}

/// A link to another page becomes one to its module, and a link to any other file becomes its text.
fn relink(line: &str) -> String {
    let (mut done, mut rest) = (String::new(), line);
    while let Some((before, after)) = rest.split_once("](") {
        let is_in_code = (done.matches('`').count() + before.matches('`').count()) % 2 == 1;
        let link = before.rsplit_once('[').zip(after.split_once(')')).filter(|_| !is_in_code);
        let Some(((lead, text), (target, tail))) = link else {
            done.extend([before, "]("]);
            rest = after;
            continue;
        };
        done += lead.trim_end_matches('!');
        done += &match target.split_once(".md") {
            _ if target.starts_with('#') || target.contains("://") => format!("[{text}]({target})"),
            Some((page, anchor)) if !page.contains('/') => {
                format!("[{text}](crate::manual::{}{anchor})", page.replace('-', "_"))
            }
            _ => text.to_owned(),
        };
        rest = tail;
    }
    done + rest
}

#[test]
fn links_become_paths_and_code_stays() {
    assert_eq!(
        relink("[a](from-logos.md#ties), `[0-9](x)`, [`b.rs`](../b.rs), [c](#c) ![d](d.svg)"),
        "[a](crate::manual::from_logos#ties), `[0-9](x)`, `b.rs`, [c](#c) d"
    );
}
