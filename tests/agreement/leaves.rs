//! Both sides' results in one form: each scalar as text, by its full path.

use std::collections::BTreeMap;

use regcast_dynamic::{ErrorKind, Readings, Value};
use serde_yaml::Value as Tree;

pub type Leaves = BTreeMap<String, String>;

const UNDECODABLE: &str = "undecodable";

/// A generated struct as a tree. Unlike JSON's, YAML's tells NaN from `None`.
macro_rules! tree {
    ($generated:expr) => {
        serde_yaml::to_value($generated).unwrap()
    };
}
pub(crate) use tree;

pub fn generated(path: &str, tree: &Tree) -> Leaves {
    let scalar = |text: String| Leaves::from([(path.to_owned(), text)]);
    match tree {
        Tree::Null => scalar("null".into()),
        Tree::Bool(flag) => scalar(flag.to_string()),
        Tree::Number(real) if real.is_f64() => scalar(format!("{:?}", real.as_f64().unwrap())),
        Tree::Number(integer) => scalar(integer.to_string()),
        Tree::String(text) => scalar(text.clone()),
        Tree::Sequence(bytes) => {
            let bytes: Vec<u64> = bytes.iter().map(|byte| byte.as_u64().unwrap()).collect();
            scalar(format!("{bytes:?}"))
        }
        Tree::Tagged(result) if result.tag == "Ok" => generated(path, &result.value),
        Tree::Tagged(result) if result.tag == "Err" => scalar(UNDECODABLE.into()),
        Tree::Tagged(other) => panic!("{path} is {other:?}"),
        Tree::Mapping(fields) => {
            let fields = fields.iter().flat_map(|(key, field)| {
                let key = generated("", key).remove("").unwrap();
                generated(format!("{path}.{key}").trim_start_matches('.'), field)
            });
            fields.collect()
        }
    }
}

pub fn interpreted(readings: &Readings) -> Leaves {
    let mut leaves = Leaves::new();
    for reading in readings {
        add(reading.path(), reading.value(), &mut leaves);
    }
    for failure in readings.failures() {
        assert!(matches!(failure.kind(), ErrorKind::Decode(_)), "{failure}");
        leaves.insert(failure.paths()[0].clone(), UNDECODABLE.into());
    }
    leaves
}

fn add(path: &str, value: &Value, leaves: &mut Leaves) {
    let text = match value {
        Value::Bits(bits) => {
            for (name, member) in bits.members() {
                add(&format!("{path}.{name}"), member, leaves);
            }
            if bits.unnamed() != 0 {
                leaves.insert(format!("{path}._unnamed"), bits.unnamed().to_string());
            }
            return;
        }
        Value::Null => "null".into(),
        Value::F32(real) => format!("{:?}", f64::from(*real)),
        Value::Enum { name, number, .. } => name.clone().unwrap_or(number.to_string()),
        Value::Text(text) => text.clone(),
        Value::Bytes(bytes) => format!("{bytes:?}"),
        _ => value.to_string(),
    };
    leaves.insert(path.to_owned(), text);
}

/// Fails with the first path on which the two differ.
#[track_caller]
pub fn assert_same(generated: &Leaves, interpreted: &Leaves) {
    for path in generated.keys().chain(interpreted.keys()) {
        assert_eq!(generated.get(path), interpreted.get(path), "at {path}");
    }
}
