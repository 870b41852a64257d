//! Declaring a flag to clap and reading its value, in one call.
//!
//! A subcommand's `Args::new` runs twice. The first run declares its flags and gets empty values.
//! The second reads what the user gave. Clap's derive macro does the same, but takes several
//! seconds more to build.

use crate::error::{Error, Result};
use crate::gather::Gather;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser, ValueParser};
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use std::num::{NonZeroU16, NonZeroUsize};
use std::path::PathBuf;

/// `--name VALUE`.
#[inline(never)]
pub(super) fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help)
}

/// `--name`.
#[inline(never)]
pub(super) fn switch(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

/// `VALUE`.
#[inline(never)]
pub(super) fn positional(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).value_name(value).help(help)
}

/// A value of a flag that takes one of a few names: the value, its name, and its help if it has any.
/// Other spellings, which the help leaves out, follow the name after a `|`.
pub(super) type Choice<T> = (T, &'static str, &'static str);

/// The name that `value` has among `choices`.
pub(super) fn name_of<T: PartialEq>(value: T, choices: &[Choice<T>]) -> &'static str {
    let choice = choices.iter().find(|choice| choice.0 == value);
    choice.and_then(|choice| choice.1.split('|').next()).unwrap_or_default()
}

pub(super) enum Flags {
    Declaring(Box<Command>),
    Reading(ArgMatches),
}

impl Flags {
    /// Says what the subcommand does.
    pub fn about(&mut self, about: &'static str, examples: &'static str) {
        self.declare(&|command| command.about(about).after_help(examples));
    }

    /// Puts the flags that follow under a heading.
    pub fn heading(&mut self, heading: &'static str) {
        self.declare(&|command| command.next_help_heading(heading));
    }

    pub fn json(&mut self) -> bool {
        self.is_set(switch("json", "Print one line of JSON"))
    }

    pub fn is_set(&mut self, switch: Arg) -> bool {
        self.values::<bool>(switch, value_parser!(bool)) == [true]
    }

    pub fn optional<T: Value>(&mut self, arg: Arg) -> Option<T> {
        self.values(arg, T::parser()).pop()
    }

    pub fn required<T: Value + Default>(&mut self, arg: Arg) -> T {
        self.optional(arg.required(true)).unwrap_or_default()
    }

    pub fn or_default<T: Value + Default>(&mut self, arg: Arg, default: &'static str) -> T {
        self.optional(arg.default_value(default)).unwrap_or_default()
    }

    pub fn repeated<T: Value>(&mut self, arg: Arg) -> Vec<T> {
        self.values(arg.action(ArgAction::Append), T::parser())
    }

    /// A distance or a cost.
    pub fn amount(&mut self, arg: Arg) -> Option<f64> {
        self.parsed(arg.allow_negative_numbers(true), amount).pop()
    }

    /// The values of a flag with a parser of its own.
    pub fn parsed<P>(&mut self, arg: Arg, parser: P) -> Vec<P::Value>
    where
        P: TypedValueParser,
    {
        self.values(arg, ValueParser::new(parser))
    }

    /// One of the `choices`, by its name in any case.
    pub fn choice<T: Copy>(&mut self, arg: Arg, choices: &[Choice<T>]) -> Option<T> {
        let names = choices.iter().map(|&(_, name, help)| described(name, help)).gather();
        self.position(arg, names).map(|index| choices[index].0)
    }

    /// One of `all`, which have names of their own.
    pub fn named<T: Copy>(
        &mut self,
        arg: Arg,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Option<T> {
        let names = all.iter().map(|&it| described(name(it), "")).gather();
        self.position(arg, names).map(|index| all[index])
    }

    /// Where among `names` the given one is.
    #[inline(never)]
    pub fn position(&mut self, arg: Arg, names: Vec<PossibleValue>) -> Option<usize> {
        let parser = PossibleValuesParser::new(names.clone());
        let given: String = self.parsed(arg.ignore_case(true), parser).pop()?;
        names.iter().position(|name| name.matches(&given, true))
    }

    /// `parser` must give a `T`.
    #[inline(never)]
    fn values<T: Clone + Send + Sync + 'static>(
        &mut self,
        arg: Arg,
        parser: ValueParser,
    ) -> Vec<T> {
        match self.matches(&arg, parser).and_then(|it| it.get_many::<T>(arg.get_id().as_str())) {
            Some(values) => values.cloned().gather(),
            None => Vec::new(),
        }
    }

    /// What the user gave, or else `None` once `arg` is declared.
    #[inline(never)]
    fn matches(&mut self, arg: &Arg, parser: ValueParser) -> Option<&ArgMatches> {
        self.declare(&|command| command.arg(arg.clone().value_parser(parser.clone())));
        if let Self::Reading(matches) = self { Some(matches) } else { None }
    }

    #[inline(never)]
    fn declare(&mut self, change: &dyn Fn(Command) -> Command) {
        if let Self::Declaring(command) = self {
            **command = change(std::mem::take(command));
        }
    }
}

#[inline(never)]
fn described(names: &'static str, help: &'static str) -> PossibleValue {
    let mut names = names.split('|');
    let value = PossibleValue::new(names.next().unwrap_or_default()).aliases(names);
    if help.is_empty() { value } else { value.help(help) }
}

/// A type that clap has a parser for.
pub(super) trait Value: Clone + Send + Sync + 'static {
    fn parser() -> ValueParser;
}

macro_rules! values {
    ($($type:ty),+) => {$(
        impl Value for $type {
            fn parser() -> ValueParser {
                value_parser!($type).into()
            }
        }
    )+};
}

values!(String, PathBuf, f64, u8, u32, u64, usize, NonZeroU16, NonZeroUsize);

fn amount(text: &str) -> Result<f64> {
    let value = crate::input::Table::new("").number(text.trim())?;
    match value >= 0.0 && value.is_finite() {
        true => Ok(value),
        false => Err(Error::invalid("it must be a number, zero or more")),
    }
}
