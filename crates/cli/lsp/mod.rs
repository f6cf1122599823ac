//! `gable lsp`.
//!
//! One thread reads messages, and each scene is loaded on threads of its own. All that they have to tell comes to
//! the main thread as an [`Event`]. That only splits text into tokens, so it answers at once whatever is loading.

mod answers;
mod checker;
mod diagnostics;
mod documents;
mod event;
mod includes;
mod protocol;
mod server;
mod transport;
mod uri;
mod workspace;

use std::io;
use std::ops::ControlFlow;
use std::sync::mpsc;

use self::event::Event;
use self::server::Server;
use self::transport::Messages;
use crate::failure::Failure;

pub fn serve() -> Result<(), Failure> {
    let (sender, events) = mpsc::channel();
    let mut server = Server::new(sender.clone());
    std::thread::spawn(move || {
        // Sending fails only once the server has ended.
        for message in Messages::new(io::stdin().lock()) {
            let _ = sender.send(Event::Message(message));
        }
        let _ = sender.send(Event::InputEnded);
    });
    for event in events {
        if let ControlFlow::Break(result) = server.handle(event) {
            return result;
        }
    }
    Ok(())
}
