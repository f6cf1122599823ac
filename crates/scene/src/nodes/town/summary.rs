//! Sums up what was repaired, skipped or built otherwise, as one warning for each kind.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::item::Problem;

const IDS_SHOWN: usize = 40;

#[derive(Default)]
pub struct Summary {
    ids: BTreeMap<String, Vec<Arc<str>>>,
    remarks: Vec<Problem>,
}

impl Summary {
    /// `what` completes "3 features were …".
    pub fn add(&mut self, what: String, id: Arc<str>) {
        self.ids.entry(what).or_default().push(id);
    }

    pub fn remark(&mut self, message: String, hint: &str) {
        self.remarks.push(Problem::warning(message).with_hint(hint));
    }

    pub fn problems(mut self) -> Vec<Problem> {
        for (what, ids) in self.ids {
            let subject = if ids.len() == 1 { "1 feature was".into() } else { format!("{} features were", ids.len()) };
            let rest = ids.len().saturating_sub(IDS_SHOWN);
            let more = if rest > 0 { format!(" and {rest} more") } else { String::new() };
            self.remarks
                .push(Problem::warning(format!("{subject} {what}: {}{more}", ids[..ids.len() - rest].join(", "))));
        }
        self.remarks
    }
}
