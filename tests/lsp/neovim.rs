//! The manual's lines for Neovim, in Neovim.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{Folder, repository};

/// Types a mistake, takes its quick fix, and asks for completions.
const SCRIPT: &str = r#"
local function wait_for_marks(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), 'no ' .. count .. ' marks')
end
local function ask(method, parameters)
  parameters.textDocument = { uri = vim.uri_from_bufnr(0) }
  return select(2, next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, parameters, 60000))).result
end
local worked, why = pcall(function()
  wait_for_marks(1)
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { 'box-house "🏠" widht=3 exterior=brik' })
  wait_for_marks(2)
  local start = { line = 0, character = 0 }
  local actions = ask('codeAction', { range = { start = start, ['end'] = start }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(actions[2].edit, 'utf-16')
  vim.lsp.util.apply_workspace_edit(actions[1].edit, 'utf-16')
  wait_for_marks(0)
  local items = ask('completion', { position = { line = 0, character = 1 } })
  vim.fn.writefile({ vim.fn.getline(1), items[1].label }, 'seen.txt')
end)
io.stderr:write(tostring(why))
vim.cmd(worked and 'qall!' or 'cquit')
"#;

#[test]
#[ignore = "needs Neovim"]
fn neovim_marks_a_mistake_and_mends_it() {
    let page = std::fs::read_to_string(repository("docs/editors.md")).unwrap();
    let (_, rest) = page.split_once("```lua").unwrap();
    let folder = Folder::new();
    folder.write("init.lua", rest.split_once("```").unwrap().0).write("test.lua", SCRIPT).write("a.kdl", "hose");

    let own = Path::new(env!("CARGO_BIN_EXE_gable")).parent().unwrap().to_path_buf();
    let path = std::env::var_os("PATH").unwrap();
    let path = std::env::join_paths(std::iter::once(own).chain(std::env::split_paths(&path))).unwrap();
    let mut neovim = Command::new("nvim");
    neovim.args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a.kdl", "-c", "luafile test.lua"]);
    neovim.current_dir(folder.path("")).env("PATH", path).env("HOME", folder.path("")).stdin(Stdio::null());
    let output = neovim.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(folder.read("seen.txt"), "box-house \"🏠\" width=3 exterior=brick\nscene\n".as_bytes());
}
