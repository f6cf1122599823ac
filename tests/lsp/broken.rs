//! Messages that no editor should send.

use serde_json::{Value, json};

use super::client::Client;
use crate::support::Folder;

fn assert_alive(client: &mut Client) {
    assert!(client.ask_at("hover", "a.kdl", "^house")["contents"].is_object());
}

#[test]
fn broken_framing_spoils_no_later_message() {
    let mut client = Client::start(Folder::new());
    let streams: [&[u8]; 9] = [
        b"\xff\xfe rubbish",
        b"Content-Length: 500\r\n\r\n{}",
        b"Content-Length: 1\r\n\r\n{\"id\": 0}",
        b"Content-Length: -4\r\n\r\n{}",
        b"Content-Length: 18446744073709551615\r\n\r\n",
        b"Content-Length: 99999999999999999999999\r\n\r\n",
        b"Content-Length: 2\r\n",
        b"Content-Type: a\r\n\r\n{}",
        b"content-length:0\n\n",
    ];
    for stream in streams {
        client.write(stream);
        assert_alive(&mut client);
    }
    let deep = "[".repeat(100_000);
    for body in [&b"{"[..], b"\xff", b"[]", b"7", b"null", b"{\"method\": 3}", b"{\"id\": {}}", deep.as_bytes()] {
        client.send(body);
        assert_alive(&mut client);
    }
    assert!(client.ask_at("hover", "a.kdl", "// Content-Length: 3\r\n\r\n^house")["contents"].is_object());
}

#[test]
fn huge_broken_text_is_answered() {
    let mut client = Client::start(Folder::new());
    for piece in ["group {\n", "}\n", "{", "a\"b ", "(\"", "/-", "é=", "include \"a.kdl\"\n"] {
        client.open("a.kdl", &piece.repeat(50_000));
        let position = json!({"position": {"line": 40_000, "character": 3}});
        assert!(client.ask("completion", "a.kdl", position).is_array());
        assert!(client.ask("documentColor", "a.kdl", json!({})).is_array());
    }
}

#[test]
fn wrong_parameters_are_refused_without_a_panic() {
    let mut client = Client::start(Folder::new());
    client.open("a.kdl", "house x=\"é\"");
    let oddities = [json!(null), json!(-1), json!(u64::MAX), json!(1.5), json!(""), json!([]), json!("file://%ff/\0")];
    let questions = ["completion", "hover", "definition", "documentSymbol", "codeAction", "colorPresentation"];
    for odd in &oddities {
        for uri in [json!(client.uri("a.kdl")), json!(client.uri("")), odd.clone()] {
            let position = json!({"line": odd, "character": odd});
            let range = json!({"start": position, "end": {"line": 0, "character": 0}});
            let parameters = json!({
                "textDocument": {"uri": uri, "text": odd, "version": odd},
                "position": position,
                "range": range,
                "contentChanges": [{"range": range, "text": "x"}],
            });
            for parameters in [&parameters, odd] {
                for method in ["didOpen", "didChange", "didSave", "didClose"] {
                    client.notify(&format!("textDocument/{method}"), parameters);
                }
                for method in questions {
                    let code = client.request(&format!("textDocument/{method}"), parameters)["error"]["code"].take();
                    assert!(code.is_null() || code == -32602, "{method} {parameters}: {code}");
                }
            }
        }
    }
    assert_eq!(client.request("no/such", &Value::Null)["error"]["code"], -32601);
    assert_alive(&mut client);

    assert_eq!(client.request("shutdown", &Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(client.request("textDocument/hover", &Value::Null)["error"]["code"], -32600);
    client.notify("exit", &Value::Null);
    assert!(client.server.child.wait().unwrap().success());
}
