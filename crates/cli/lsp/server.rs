//! Acts on each message.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use scene::editor::Guide;
use serde_json::{Value, json};

use super::event::Event;
use super::protocol::{Refusal, read_position, read_range, read_uri};
use super::transport::send;
use super::workspace::Workspace;
use super::{answers, uri};
use crate::failure::Failure;
use crate::report::say;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Running,
    ShutDown,
}

pub struct Server {
    stage: Stage,
    workspace: Workspace,
}

impl Server {
    pub fn new(events: mpsc::Sender<Event>) -> Self {
        Self { stage: Stage::Starting, workspace: Workspace::new(events) }
    }

    pub fn handle(&mut self, event: Event) -> ControlFlow<Result<(), Failure>> {
        match event {
            Event::InputEnded => return ControlFlow::Break(Ok(())),
            Event::Checked(checked) => self.workspace.accept(checked),
            Event::FileChanged => self.workspace.check_all(),
            Event::Message(bytes) => match serde_json::from_slice::<Value>(&bytes) {
                Ok(message) if message["method"] == "exit" => return ControlFlow::Break(self.exit()),
                Ok(message) => self.act_on(&message),
                Err(error) => refuse(&Value::Null, &Refusal::new(Refusal::NOT_JSON, error.to_string())),
            },
        }
        ControlFlow::Continue(())
    }

    fn exit(&self) -> Result<(), Failure> {
        if self.stage == Stage::ShutDown { Ok(()) } else { Err(Failure::input("`exit` came without `shutdown`")) }
    }

    /// A request has an id and gets a reply. A notification has neither.
    fn act_on(&mut self, message: &Value) {
        let id = message.get("id");
        let Some(method) = message["method"].as_str() else {
            let is_reply = message.get("result").or(message.get("error")).is_some();
            if !is_reply {
                refuse(&message["id"], &Refusal::new(Refusal::INVALID_REQUEST, "the message has no `method`"));
            }
            return;
        };
        let parameters = &message["params"];
        let result = catch_unwind(AssertUnwindSafe(|| match id {
            Some(_) => self.request(method, parameters),
            None => self.notification(method, parameters).map(|()| Value::Null),
        }));
        let result = result.unwrap_or_else(|_| Err(Refusal::new(Refusal::BUG, "gable ran into a bug of its own")));
        match (id, result) {
            (Some(id), Ok(result)) => send(Value::from_iter([("id", id.clone()), ("result", result)])),
            (Some(id), Err(refusal)) => refuse(id, &refusal),
            (None, Err(refusal)) => say(format!("warning: `{method}` was ignored: {}", refusal.message)),
            (None, Ok(_)) => {}
        }
    }

    fn request(&mut self, method: &str, parameters: &Value) -> Result<Value, Refusal> {
        match (self.stage, method) {
            (Stage::Starting, "initialize") => {
                let folders = parameters["workspaceFolders"].as_array().into_iter().flatten();
                let uris = folders.map(|folder| &folder["uri"]).chain([&parameters["rootUri"]]);
                self.workspace.set_folders(uris.filter_map(Value::as_str).map(uri::to_path).collect());
                self.stage = Stage::Running;
                Ok(answers::capabilities())
            }
            (Stage::Starting, _) => Err(Refusal::new(Refusal::NOT_INITIALISED, "`initialize` must come first")),
            (Stage::ShutDown, _) | (_, "initialize") => {
                Err(Refusal::new(Refusal::INVALID_REQUEST, format!("it is too late for `{method}`")))
            }
            (Stage::Running, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Running, _) => self.question(method, parameters),
        }
    }

    fn question(&self, method: &str, parameters: &Value) -> Result<Value, Refusal> {
        let file = || read_uri(parameters).map(uri::to_path);
        let guide = || -> Result<Guide, Refusal> { Ok(self.workspace.guide(&file()?)) };
        let position = || read_position(&parameters["position"]);
        match method {
            "textDocument/completion" => Ok(answers::completions(&guide()?, position()?)),
            "textDocument/hover" => Ok(answers::hover(&guide()?, position()?)),
            "textDocument/definition" => {
                let place = guide()?.definition(position()?);
                Ok(place.map(|place| self.workspace.documents.location(&place)).into())
            }
            "textDocument/documentSymbol" => Ok(answers::outline(&guide()?.outline())),
            "textDocument/documentColor" => Ok(answers::colors(&guide()?)),
            "textDocument/colorPresentation" => answers::color_presentations(parameters),
            "textDocument/codeAction" => Ok(self.workspace.fixes(&file()?, &read_range(&parameters["range"])?).into()),
            _ => Err(Refusal::new(Refusal::UNKNOWN_METHOD, format!("gable has no `{method}`"))),
        }
    }

    /// Those that it does not know are ignored, as the protocol asks.
    fn notification(&mut self, method: &str, parameters: &Value) -> Result<(), Refusal> {
        if self.stage != Stage::Running {
            return Ok(());
        }
        let workspace = &mut self.workspace;
        match method {
            "textDocument/didOpen" => {
                let file = workspace.documents.open(parameters)?;
                workspace.look_round(&file);
            }
            "textDocument/didChange" => {
                let file = workspace.documents.change(parameters)?;
                workspace.check(&file);
            }
            "textDocument/didSave" => workspace.look_round(&uri::to_path(read_uri(parameters)?)),
            "textDocument/didClose" => workspace.close(&uri::to_path(read_uri(parameters)?)),
            "workspace/didChangeWatchedFiles" => workspace.check_all(),
            _ => {}
        }
        Ok(())
    }
}

fn refuse(id: &Value, refusal: &Refusal) {
    send(json!({"id": id, "error": {"code": refusal.code, "message": refusal.message}}));
}
