//! The thread that prepares what a window is to show, so that neither the window nor its owner waits for that.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use meshbuilder::{Lod, Model};
use winit::event_loop::EventLoopProxy;

use super::messages::{News, Progress, StagedUpdate, Update};
use crate::cutaway::Cutter;
use crate::stage::{Stage, Stager};

/// The least time between two reports of how far the staging is.
const REPORT_INTERVAL: Duration = Duration::from_millis(100);

enum Job {
    Update(Update),
    Level { full: Model, lod: Lod, lower: Model },
    Storey(Option<u32>),
    Progress(Progress),
}

/// Sends news to a [`Window`](crate::Window) from any thread. Its methods return at once: false if the window has
/// been found closed.
#[derive(Clone)]
pub struct Handle {
    jobs: Sender<Job>,
}

impl Handle {
    /// Starts the thread, which ends with the window or with the last handle.
    pub(super) fn start(proxy: EventLoopProxy<News>) -> Self {
        let (jobs, receiver) = mpsc::channel();
        std::thread::spawn(move || Backstage::new(proxy).run(&receiver));
        Self { jobs }
    }

    /// Has an update shown. Only the objects that changed are prepared again.
    pub fn send(&mut self, update: Update) -> bool {
        self.jobs.send(Job::Update(update)).is_ok()
    }

    /// Gives the objects of a model that was sent lighter forms, which are drawn when they are far off. `lower` is the
    /// same scene at a level, and its objects have the same names.
    pub fn send_level(&self, full: &Model, lod: Lod, lower: Model) -> bool {
        self.jobs.send(Job::Level { full: full.clone(), lod, lower }).is_ok()
    }

    /// Says what is being done for the next update, and if it is known, what share of that is done. The window shows
    /// it once the wait is long enough to notice.
    pub fn send_progress(&self, task: impl Into<String>, share: Option<f64>) -> bool {
        self.jobs.send(Job::Progress(Progress { task: task.into(), share })).is_ok()
    }

    pub(super) fn cut_at(&self, storey: Option<u32>) {
        // It fails only when the window has closed.
        let _ = self.jobs.send(Job::Storey(storey));
    }
}

struct Backstage {
    proxy: EventLoopProxy<News>,
    /// The last one that was sent, uncut.
    model: Model,
    storey: Option<u32>,
    cutter: Cutter,
    stager: Stager,
}

impl Backstage {
    fn new(proxy: EventLoopProxy<News>) -> Self {
        Self { proxy, model: Model::default(), storey: None, cutter: Cutter::default(), stager: Stager::default() }
    }

    fn run(mut self, jobs: &Receiver<Job>) {
        while let Ok(first) = jobs.recv() {
            for news in self.work(std::iter::once(first).chain(jobs.try_iter()).collect()) {
                if self.proxy.send_event(news).is_err() {
                    return;
                }
            }
        }
    }

    /// Does all jobs that have piled up, and stages only once for them.
    fn work(&mut self, jobs: Vec<Job>) -> Vec<News> {
        let mut good = None;
        let mut failed = None;
        let mut progress = None;
        let mut is_stale = false;
        for job in jobs {
            match job {
                Job::Update(mut update) => {
                    progress = None;
                    failed = None;
                    if let Some(model) = update.model.take() {
                        self.model = model;
                        good = Some(update);
                    } else {
                        failed = Some(update);
                    }
                }
                Job::Level { full, lod, lower } => is_stale |= self.stager.stand_ins.add(&full, lod, &lower),
                Job::Storey(storey) => {
                    self.storey = storey;
                    is_stale = true;
                }
                Job::Progress(latest) => progress = Some(latest),
            }
        }

        let mut news = vec![];
        if let Some(update) = good {
            news.push(News::Update(Box::new(StagedUpdate { stage: Some(self.stage(true)), update })));
        } else if is_stale {
            news.push(News::Restaged(Box::new(self.stage(false))));
        }
        news.extend(failed.map(|update| News::Update(Box::new(StagedUpdate { stage: None, update }))));
        news.extend(progress.map(News::Progress));
        news
    }

    fn stage(&mut self, reports_progress: bool) -> Stage {
        self.stager.stand_ins.keep_only(&self.model);
        let cut = self.storey.map(|storey| self.cutter.cut(&self.model, storey));
        let mut reported = Instant::now();
        self.stager.stage_telling(cut.as_ref().unwrap_or(&self.model), |share| {
            if reports_progress && reported.elapsed() > REPORT_INTERVAL {
                reported = Instant::now();
                // If the window has closed, that is found when the stage is sent.
                let _ =
                    self.proxy.send_event(News::Progress(Progress { task: "preparing".into(), share: Some(share) }));
            }
        })
    }
}
