//! `gable lsp`, through the protocol and in a real editor.

mod answers;
mod broken;
mod client;
mod mistakes;
mod neovim;
