//! The `waypost` command.

fn main() -> std::process::ExitCode {
    waypost_std::command::main()
}
