fn main() -> std::process::ExitCode {
    coursewright::run()
}
