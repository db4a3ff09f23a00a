//! Has another program's YAML reader read a text that we wrote, as the proof that other programs can.

use yaml_serde::Value;

use super::{
    node::{Content, Node},
    syntax,
};

/// The error says what `yaml_serde` cannot read, or reads otherwise than we do.
pub fn read_back(text: &str) -> Result<(), String> {
    let as_written: Value = yaml_serde::from_str(text).map_err(|error| error.to_string())?;
    // It also tries to merge at a `"<<"` in quotes, and fails, where that is only the id of a knowledge item.
    let mut merged = as_written.clone();
    let theirs = if merged.apply_merge().is_ok() { merged } else { as_written };
    let ours = syntax::parse(text).map_err(|error| error.to_string())?.ok_or("the text is empty")?;
    match first_difference(&ours, &theirs) {
        None => Ok(()),
        Some(node) => Err(format!("line {} is read as something else", text[..node.start()].matches('\n').count() + 1)),
    }
}

fn first_difference<'n, 'a>(ours: &'n Node<'a>, theirs: &Value) -> Option<&'n Node<'a>> {
    match (&ours.content, theirs) {
        (Content::Plain(text) | Content::Quoted(text), Value::String(other)) if text == other => None,
        // We keep every scalar as text until a field asks for more.
        (Content::Plain(_), Value::Number(_) | Value::Bool(_) | Value::Null) => None,
        (Content::List(items), Value::Sequence(others)) if items.len() == others.len() => {
            items.iter().zip(others).find_map(|(item, other)| first_difference(item, other))
        }
        (Content::Map(_), Value::Mapping(others)) if ours.fields().count() == others.len() => {
            ours.fields().find_map(|pair| {
                let typed_key = || yaml_serde::from_str::<Value>(pair.name()).ok().and_then(|key| others.get(key));
                match others.get(pair.name()).or_else(typed_key) {
                    Some(other) => first_difference(&pair.value, other),
                    None => Some(&pair.key),
                }
            })
        }
        _ => Some(ours),
    }
}

#[cfg(test)]
mod tests {
    use rand::{SeedableRng, rngs::Xoshiro256PlusPlus};

    use super::*;
    use crate::{catalog::edits::testing::random_edit, formats::yaml, problem::testing::random_catalog};

    #[test]
    fn whatever_we_write_is_read_back() {
        for seed in 0..100 {
            let (mut catalog, mut random) = (random_catalog(seed), Xoshiro256PlusPlus::seed_from_u64(seed));
            (0..20).for_each(|_| random_edit(&mut catalog, &mut random));
            assert_eq!(read_back(&yaml::write(&catalog)), Ok(()), "seed {seed}");
        }
        assert_eq!(read_back("x-a: &a {credits: 5}\ncourses: [{<<: *a, id: A}]\nterm_rules: {6: {}}"), Ok(()));
        assert_eq!(read_back("teaches: {\"<<\": 0.5}"), Ok(()));
    }

    #[test]
    fn what_only_our_reader_takes_is_found() {
        assert!(read_back("name: One\nname: Two\n").unwrap_err().contains("duplicate"));
        assert_eq!(read_back("format: 1\nname: !mine One\n"), Err("line 2 is read as something else".into()));
    }
}
