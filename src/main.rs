//! The `everystep` command.

/// Terms are small nodes that every worker makes and frees at a high rate.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    everystep::command_line()
}
