//! Moves every bound in rustdoc's JSON into a `where` clause of its own, so that bounds can be compared
//! one by one, however they were spelt.

use serde_json::{Value, json};

pub fn respell(value: &mut Value) {
    if value.get("where_predicates").is_some() {
        return respell_generics(value);
    }
    match value {
        Value::Array(values) => values.iter_mut().for_each(respell),
        Value::Object(members) => members.values_mut().for_each(respell),
        _ => {}
    }
}

fn respell_generics(generics: &mut Value) {
    let mut predicates = Vec::new();
    for parameter in generics["params"].as_array_mut().into_iter().flatten() {
        let subject = json!({ "generic": parameter["name"] });
        for bound in take_list(parameter, "/kind/type/bounds") {
            add(&mut predicates, &subject, &json!([]), bound);
        }
    }
    for mut predicate in take_list(generics, "/where_predicates") {
        for bound in take_list(&mut predicate, "/bound_predicate/bounds") {
            let whole = &predicate["bound_predicate"];
            add(&mut predicates, &whole["type"], &whole["generic_params"], bound);
        }
        if predicate.get("bound_predicate").is_none() {
            predicates.push(predicate);
        }
    }
    generics["where_predicates"] = predicates.into();
}

/// `T: Trait<Item: Clone>` becomes `<T as Trait>::Item: Clone` and `T: Trait`.
fn add(predicates: &mut Vec<Value>, subject: &Value, lifetimes: &Value, mut bound: Value) {
    const CONSTRAINTS: &str = "/trait_bound/trait/args/angle_bracketed/constraints";
    let (mut inner, equalities): (Vec<Value>, Vec<Value>) = take_list(&mut bound, CONSTRAINTS)
        .into_iter()
        .partition(|constraint| constraint["binding"].get("constraint").is_some());
    if let Some(constraints) = bound.pointer_mut(CONSTRAINTS) {
        *constraints = equalities.into();
    }
    for constraint in &mut inner {
        let mut of_trait = bound["trait_bound"]["trait"].clone();
        of_trait["args"] = Value::Null;
        let path = json!({ "name": constraint["name"], "self_type": subject, "trait": of_trait });
        for bound in take_list(constraint, "/binding/constraint") {
            add(predicates, &json!({ "qualified_path": path }), lifetimes, bound);
        }
    }
    let predicate = json!({ "type": subject, "bounds": [bound], "generic_params": lifetimes });
    predicates.push(json!({ "bound_predicate": predicate }));
}

fn take_list(value: &mut Value, pointer: &str) -> Vec<Value> {
    value.pointer_mut(pointer).and_then(Value::as_array_mut).map(std::mem::take).unwrap_or_default()
}
