//! What passes between a window and its owner.

use std::sync::Arc;
use std::time::{Duration, Instant};

use image::RgbImage;
use meshbuilder::Model;

use super::captions::Captions;
use crate::stage::Stage;

/// News for the window.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Update {
    /// The model to show. Without one the last stays, and the message is shown as an error.
    pub model: Option<Model>,
    /// Where each of the model's objects was written, which a click shows.
    pub sources: Vec<Arc<str>>,
    /// What a click shows besides, and the coordinates under the pointer.
    pub captions: Option<Arc<dyn Captions>>,
    /// The status line.
    pub status: String,
    /// Errors or warnings, shown over the scene.
    pub message: String,
    /// When the change behind this update happened, if [`Request::Shown`] is wanted.
    pub since: Option<Instant>,
}

/// What the window tells its owner. The owner may answer with a line to show.
#[derive(Debug)]
#[non_exhaustive]
pub enum Request {
    /// An update is on the screen.
    #[non_exhaustive]
    Shown {
        /// The time from [`Update::since`] until now.
        total: Duration,
        /// The part of it that went into drawing the frame.
        frame: Duration,
    },
    /// The user clicked an object: its name and source, and those of its [pieces](Captions::pieces).
    Picked(String),
    /// The user wants the next seed.
    NextSeed,
    /// The user wants this picture saved.
    Screenshot(RgbImage),
    /// The user wants the next level of detail, or after the last the first.
    NextLod,
}

/// The owner's function that takes requests.
pub type Answer<'a> = &'a mut dyn FnMut(Request) -> Option<String>;

/// An update on its way to the window's thread.
pub struct StagedUpdate {
    /// The update's model, which has been taken out of it.
    pub stage: Option<Stage>,
    pub update: Update,
}

/// All that reaches the window's thread.
pub enum News {
    Update(Box<StagedUpdate>),
    /// The same model as before, but cut otherwise or with more levels.
    Restaged(Box<Stage>),
    Progress(Progress),
}

/// What is being done for the next update.
#[derive(Clone)]
pub struct Progress {
    pub task: String,
    /// How much of it is done, from 0 to 1.
    pub share: Option<f64>,
}
