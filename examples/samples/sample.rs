/* Comments /* nest */ here. */
fn größe<'a>(text: &'a str) -> usize {
    let raw = r#"a "quoted" word"#;
    (1..2).len() + 1.max(0x1F_u8 as usize) + text.matches('é').count() + raw.len()
}
