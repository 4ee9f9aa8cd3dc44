use super::Outcome;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> anyhow::Result<Outcome> {
    anyhow::bail!("`eval` is not built yet")
}
