//! What is on its way to the screen. A stage is uploaded a little at a time, between the window's other events, and
//! a panel tells of any wait that is long enough to notice.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::messages::{News, Progress};
use crate::renderer::Renderer;

/// The time that an upload takes from the window at once, unless a frame takes longer still.
const UPLOAD_SLICE: Duration = Duration::from_millis(40);
/// A wait shorter than this gets no panel, and so costs no frame.
const UNNOTICED: Duration = Duration::from_millis(400);
/// The least time between two frames for the panel alone, and the same in frames' times: drawing should not slow
/// the work that it tells of.
const PANEL_INTERVAL: Duration = Duration::from_millis(200);
const PANEL_INTERVAL_FRAMES: u32 = 4;
/// Characters between the bar's brackets.
const BAR_WIDTH: usize = 24;

#[derive(Default)]
pub struct Arrivals {
    waiting: VecDeque<News>,
    wait: Option<Wait>,
    /// What the last frame took.
    frame_time: Duration,
}

struct Wait {
    progress: Progress,
    since: Instant,
    next_frame: Instant,
}

impl Arrivals {
    pub fn push(&mut self, news: News) {
        self.waiting.push_back(news);
    }

    /// Uploads for a while, and returns the next update or stage if that is ready to be shown.
    pub fn next_ready(&mut self, renderer: &mut Renderer) -> Option<News> {
        while let Some(news) = self.waiting.pop_front() {
            let stage = match &news {
                News::Progress(progress) => {
                    self.note(progress.clone());
                    continue;
                }
                News::Update(staged) => staged.stage.as_ref(),
                News::Restaged(stage) => Some(&**stage),
            };
            let deadline = Instant::now() + UPLOAD_SLICE.max(self.frame_time);
            let share = stage.map_or(1.0, |stage| renderer.prepare(stage, deadline));
            let is_update = matches!(news, News::Update(_));
            if share < 1.0 {
                if is_update {
                    self.note(Progress { task: "uploading".into(), share: Some(share) });
                }
                self.waiting.push_front(news);
                return None;
            }
            if is_update {
                self.wait = None;
            }
            return Some(news);
        }
        None
    }

    fn note(&mut self, progress: Progress) {
        let now = Instant::now();
        match &mut self.wait {
            Some(wait) => wait.progress = progress,
            None => self.wait = Some(Wait { progress, since: now, next_frame: now + UNNOTICED.max(self.frame_time) }),
        }
    }

    pub fn frame_took(&mut self, time: Duration) {
        // One slow frame, as the first is, says little about the next.
        let usual = time.min(self.frame_time);
        self.frame_time = time;
        if let Some(wait) = &mut self.wait {
            wait.next_frame = wait.next_frame.max(Instant::now() + PANEL_INTERVAL.max(PANEL_INTERVAL_FRAMES * usual));
        }
    }

    pub fn is_panel_due(&self) -> bool {
        self.wait.as_ref().is_some_and(|wait| wait.next_frame <= Instant::now())
    }

    /// When there is next something to do, if no event comes first.
    pub fn next_work(&self) -> Option<Instant> {
        if self.waiting.is_empty() { self.wait.as_ref().map(|wait| wait.next_frame) } else { Some(Instant::now()) }
    }

    /// The panel's text, which is empty if there is nothing to tell.
    pub fn panel(&self) -> String {
        let Some(wait) = self.wait.as_ref().filter(|wait| wait.since.elapsed() >= UNNOTICED) else {
            return String::new();
        };
        let line = format!("{} · {:.1} s", wait.progress.task, wait.since.elapsed().as_secs_f64());
        let Some(share) = wait.progress.share else { return line };
        let bar = "=".repeat((share.clamp(0.0, 1.0) * BAR_WIDTH as f64) as usize);
        format!("{line}\n[{bar:BAR_WIDTH$}]")
    }
}
