//! The `polyver` command.

fn main() -> std::process::ExitCode {
    polyver_cli::main(std::env::args_os().collect())
}
