//! An editor's side of the protocol.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{ChildStdin, Stdio};
use std::sync::mpsc;

use serde_json::{Value, json};

use crate::support::{Folder, PATIENCE, Running};

pub struct Client {
    pub folder: Folder,
    pub server: Running,
    input: ChildStdin,
    messages: mpsc::Receiver<Value>,
    /// Those that came while something else was waited for.
    notifications: Vec<Value>,
    /// For ids and versions.
    count: u64,
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    output.read_line(&mut header).ok()?;
    let length: usize = header.strip_prefix("Content-Length: ")?.trim().parse().unwrap();
    let mut body = vec![0; length + 2];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}

impl Client {
    pub fn start(folder: Folder) -> Self {
        let mut server = Running::start(folder.command(&["lsp"]).stdin(Stdio::piped()).stdout(Stdio::piped()));
        let input = server.child.stdin.take().unwrap();
        let mut output = BufReader::new(server.child.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(
            move || {
                while read_message(output.by_ref()).is_some_and(|message| sender.send(message).is_ok()) {}
            },
        );
        let mut client = Self { folder, server, input, messages, notifications: vec![], count: 0 };
        let reply = client.request("initialize", &json!({"rootUri": client.uri(""), "capabilities": {}}));
        assert_eq!(reply["result"]["serverInfo"]["name"], "gable");
        client.notify("initialized", &json!({}));
        client
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path("").canonicalize().unwrap().join(name).display().to_string();
        let path = path.trim_start_matches(r"\\?\").replace('\\', "/").replace(' ', "%20");
        format!("file:///{}", path.trim_start_matches('/'))
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &[u8]) {
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn notify(&mut self, method: &str, parameters: &Value) {
        self.send(json!({"jsonrpc": "2.0", "method": method, "params": parameters}).to_string().as_bytes());
    }

    /// The whole reply.
    pub fn request(&mut self, method: &str, parameters: &Value) -> Value {
        self.count += 1;
        let id = self.count;
        self.send(json!({"jsonrpc": "2.0", "id": id, "method": method, "params": parameters}).to_string().as_bytes());
        loop {
            let message = self.messages.recv_timeout(PATIENCE).unwrap();
            if message["id"] == id {
                return message;
            }
            self.notifications.push(message);
        }
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.count += 1;
        let document = json!({"uri": self.uri(name), "languageId": "kdl", "version": self.count, "text": text});
        self.notify("textDocument/didOpen", &json!({"textDocument": document}));
    }

    pub fn change(&mut self, name: &str, change: &Value) {
        self.count += 1;
        let document = json!({"uri": self.uri(name), "version": self.count});
        self.notify("textDocument/didChange", &json!({"textDocument": document, "contentChanges": [change]}));
    }

    /// The result of a question about a file.
    pub fn ask(&mut self, method: &str, name: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({"uri": self.uri(name)});
        let mut reply = self.request(&format!("textDocument/{method}"), &parameters);
        assert!(reply["error"].is_null(), "{reply}");
        reply["result"].take()
    }

    /// Opens text with a `^` for the cursor, and asks about that place.
    pub fn ask_at(&mut self, method: &str, name: &str, marked: &str) -> Value {
        let (before, after) = marked.split_once('^').unwrap();
        self.open(name, &format!("{before}{after}"));
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        self.ask(method, name, json!({"position": {"line": before.matches('\n').count(), "character": column}}))
    }

    /// Waits until a file is said to have so many diagnostics.
    #[track_caller]
    pub fn diagnostics(&mut self, name: &str, count: usize) -> Vec<Value> {
        let uri = self.uri(name);
        let is_wanted = |message: &Value| {
            message["params"]["uri"] == uri && message["params"]["diagnostics"].as_array().unwrap().len() == count
        };
        loop {
            if let Some(index) = self.notifications.iter().position(is_wanted) {
                let message = self.notifications.remove(index);
                self.notifications.retain(|other| other["params"]["uri"] != uri);
                return message["params"]["diagnostics"].as_array().unwrap().clone();
            }
            let message = self.messages.recv_timeout(PATIENCE);
            self.notifications.push(message.unwrap_or_else(|_| panic!("only {:#?}", self.notifications)));
        }
    }
}

/// ASCII text after an edit.
pub fn edited(text: &str, edit: &Value) -> String {
    let [start, end] = ["start", "end"].map(|side| {
        let [line, column] = ["line", "character"].map(|name| edit["range"][side][name].as_u64().unwrap() as usize);
        text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
    });
    format!("{}{}{}", &text[..start], edit["newText"].as_str().unwrap(), &text[end..])
}

pub fn range([line, start]: [u32; 2], [last_line, end]: [u32; 2]) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": last_line, "character": end}})
}
