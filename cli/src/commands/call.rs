//! `regcast call`.
//!
//! Any word on this command line may be a secret in the wrong place, so no message here quotes one.

use std::{
    env,
    io::{self, IsTerminal},
    path::Path,
};

use clap::{
    ValueHint,
    error::{ContextKind, ContextValue},
};
use regcast_dynamic::{Value, internal::Invocation};

use crate::{
    console,
    device::{self, LinkArgs, report},
    failure::Failure,
    map_argument::MapArgument,
};

/// Call one of a map's declared commands
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A YAML file, or the name of a shipped map
    #[arg(value_hint = ValueHint::FilePath)]
    map: MapArgument,

    /// The command's name in the map
    command: String,

    /// Its arguments. A secret that is left out is asked for, without echo
    #[arg(value_name = "ARG=VALUE")]
    arguments: Vec<String>,

    /// Take an argument from an environment variable, out of sight of other users and the shell's history
    #[arg(long, value_name = "ARG=VARIABLE")]
    secret_env: Vec<String>,

    /// Go ahead with a command that the map calls destructive
    #[arg(long)]
    yes: bool,

    /// Print the results as one JSON object, keyed by full path
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    link: LinkArgs,
}

pub fn run(args: Args) -> Result<(), Failure> {
    refuse_misplaced(&args)?;
    let literal = pairs(&args.arguments, "argument", "ARG=VALUE")?;
    let by_variable = pairs(&args.secret_env, "--secret-env", "ARG=VARIABLE")?;
    let map = device::load(&args.map)?;
    let mut invocation = Invocation::new(&map, &args.command)?;
    for (name, value) in literal {
        invocation.give(name, &value.into())?;
    }
    for (name, variable) in by_variable {
        let value = env::var(variable).map_err(|error| {
            Failure::new(match error {
                env::VarError::NotPresent => "a variable that --secret-env names is not set",
                env::VarError::NotUnicode(_) => "a variable that --secret-env names is not Unicode",
            })
        })?;
        invocation.give(name, &value.into())?;
    }
    invocation.check_given()?;
    if invocation.is_destructive() && !args.yes {
        return Err(Failure::usage(format_args!(
            "`{}` is destructive, and nothing was sent; add --yes to go ahead",
            args.command
        )));
    }
    args.link.with_client(&map, |client| {
        for name in invocation.lacking_secrets() {
            invocation.give(&name, &ask(&name)?)?;
        }
        let results = client.invoke(&invocation)?;
        report::print(&results, args.json)?;
        if results.is_empty() {
            console::status(format_args!("called {}", args.command));
        }
        args.link.note_broadcast(&map);
        Ok(())
    })
}

/// Refuses an `ARG=VALUE` in the place of a word that errors quote. An empty shell variable is enough
/// to move one there.
fn refuse_misplaced(args: &Args) -> Result<(), Failure> {
    let is_pair = |path: &Path| path.to_string_lossy().contains('=') && !path.exists();
    let places = [
        ("MAP", is_pair(args.map.as_ref())),
        ("COMMAND", args.command.contains('=')),
        ("port of --rtu", args.link.port().is_some_and(is_pair)),
        ("file of --values", args.link.start().files().any(is_pair)),
    ];
    match places.into_iter().find(|&(_, misplaced)| misplaced) {
        Some((place, _)) => Err(Failure::usage(format_args!(
            "found ARG=VALUE where the {place} belongs; is a word missing before it?"
        ))),
        None => Ok(()),
    }
}

fn pairs<'a>(
    texts: &'a [String],
    what: &str,
    form: &str,
) -> Result<Vec<(&'a str, &'a str)>, Failure> {
    let split = texts.iter().zip(1..).map(|(text, number)| {
        let cause = format_args!("{what} {number} is not of the form {form}");
        text.split_once('=').ok_or_else(|| Failure::usage(cause))
    });
    split.collect()
}

fn ask(name: &str) -> Result<Value, Failure> {
    let hint = format!("give it by `--secret-env {name}=VARIABLE`");
    if !io::stdin().is_terminal() {
        return Err(Failure::new(format_args!(
            "there is no terminal on which to ask for the secret `{name}`; {hint}"
        )));
    }
    rpassword::prompt_password(format_args!("{name}: "))
        .map(Value::from)
        .map_err(|error| Failure::new(format_args!("cannot ask for `{name}`: {error}; {hint}")))
}

/// The parser's `error`, and if it is about this command, without any word that may be a secret.
pub fn without_secrets(mut error: clap::Error) -> clap::Error {
    const HIDDEN: &str = "***";
    if env::args_os()
        .nth(1)
        .is_none_or(|command| command != "call")
    {
        return error;
    }
    if error.kind() == clap::error::ErrorKind::UnknownArgument {
        error.insert(ContextKind::InvalidArg, ContextValue::String(HIDDEN.into()));
    }
    if matches!(error.get(ContextKind::InvalidValue), Some(ContextValue::String(text)) if !text.is_empty())
    {
        error.insert(
            ContextKind::InvalidValue,
            ContextValue::String(HIDDEN.into()),
        );
    }
    error.remove(ContextKind::Suggested);
    error
}
