//! Compile errors, word for word. After a change, review them with `TRYBUILD=overwrite`.

#[test]
fn mistakes_give_errors_that_teach() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
