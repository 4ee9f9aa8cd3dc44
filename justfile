# List the recipes
default:
    @just --list --unsorted

# Verify the paper and write reports/index.html; add --quick while iterating
reproduce *flags:
    cargo run --release --locked -- reproduce {{ flags }}

# Run every test; a changed, missing or orphaned snapshot fails
test:
    INSTA_UPDATE=no cargo test --workspace --locked

# Accept changed snapshots, drop orphaned ones, and show what changed
review:
    rm -f tests/snapshots/*.snap tests/snapshots/*.snap.new
    INSTA_UPDATE=always cargo test --locked --test snapshots
    git status --short tests/snapshots
    git diff tests/snapshots

# Fail unless reports/ is exactly what `just reproduce` writes
fresh:
    rm -rf target/fresh
    just reproduce --out target/fresh
    diff --recursive --brief reports target/fresh || { echo 'reports/ is stale: run `just reproduce` and commit it'; exit 1; }

# Format check, clippy and type check of the Rust code
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets --locked -- -D warnings
    cargo check --workspace --locked
