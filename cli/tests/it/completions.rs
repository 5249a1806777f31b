use crate::sandbox::Sandbox;

#[test]
fn every_shell_learns_the_commands() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let run = Sandbox::new().run(["completions", shell]);
        assert_eq!(run.exits(0).prints("check").stderr, "");
    }
}

#[test]
fn an_unknown_shell_is_wrong_usage() {
    let run = Sandbox::new().run(["completions", "csh"]);
    run.exits(2).says("possible values: bash");
}
