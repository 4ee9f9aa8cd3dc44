//! A cross-check is worth nothing once its routes share code.

use std::fs;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

use crate::{ROOT, files_in};

/// The three routes, and the simulator that checks what they assume.
const ROUTES: [&str; 4] = ["closed", "integral", "simulation", "longpath"];

static METADATA: LazyLock<Value> = LazyLock::new(|| {
    let arguments = ["metadata", "--format-version=1", "--no-deps", "--offline"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(ROOT).output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap()
});

/// The workspace's crates that `name` uses in any way: renamed, in tests or in a build script.
fn own_dependencies(name: &str) -> Vec<&'static str> {
    let packages = METADATA["packages"].as_array().unwrap();
    let package = packages.iter().find(|each| each["name"] == format!("femtocheck-{name}"));
    let dependencies = package.unwrap()["dependencies"].as_array().unwrap();
    let own = dependencies.iter().filter(|each| each["path"].is_string());
    own.map(|each| each["name"].as_str().unwrap()).collect()
}

#[test]
fn each_route_depends_on_the_model_alone() {
    for route in ROUTES {
        assert_eq!(own_dependencies(route), ["femtocheck-model"], "{route}");
    }
    assert_eq!(own_dependencies("model"), ["femtocheck-digits"]);
    assert_eq!(own_dependencies("digits"), [""; 0]);
}

#[test]
fn no_route_borrows_a_source_file() {
    for name in ROUTES.iter().chain(&["model"]) {
        for path in files_in(format!("crates/{name}/src"), "rs") {
            let source = fs::read_to_string(&path).unwrap();
            let borrows = source.contains("#[path") || source.contains("include!");
            assert!(!borrows && !path.is_symlink(), "{}", path.display());
        }
    }
}

#[test]
fn the_algebra_knows_nothing_of_femtocells() {
    assert_eq!(own_dependencies("algebra"), ["femtocheck-notation"]);
    assert_eq!(own_dependencies("notation"), [""; 0]);
}
