//! What the mouse and the keys do.

use std::time::Instant;

use glam::{DVec2, dvec2};
use winit::event::{ElementState, MouseButton, MouseScrollDelta, VirtualKeyCode as Key, WindowEvent};

use crate::camera::Eye;
use crate::stage::Stage;
use crate::{Switches, Viewpoint};

pub const HELP: &str = "\
drag         orbit (look, when walking)
right drag   pan; also shift + drag
wheel        zoom
click        name the object
F  frame all        T  top view
C  next camera      V  walk, with WASD
X  wireframe           or the arrows
B  back faces       R  hide roofs
G  metre grid       N  next seed
P  screenshot       H  this help
Q  quit";

/// Pixels that the pointer may move within a click.
const CLICK_SLACK: f64 = 4.0;
/// Metres a second.
const WALKING_SPEED: f64 = 3.0;

/// What the window has to do about an event.
pub enum Action {
    Redraw,
    /// Name the object with this index, or none.
    Pick(Option<usize>),
    NextSeed,
    Screenshot,
    Quit,
}

pub struct Controls {
    pub eye: Eye,
    pub switches: Switches,
    pub help: bool,
    pub walking: bool,
    camera: usize,
    pointer: DVec2,
    /// The button that is down, and how far the pointer has moved since.
    drag: Option<(MouseButton, f64)>,
    shift: bool,
    held: Vec<Key>,
    last_step: Instant,
}

fn stride(key: Key) -> Option<DVec2> {
    match key {
        Key::W | Key::Up => Some(DVec2::Y),
        Key::S | Key::Down => Some(DVec2::NEG_Y),
        Key::D | Key::Right => Some(DVec2::X),
        Key::A | Key::Left => Some(DVec2::NEG_X),
        _ => None,
    }
}

impl Controls {
    pub fn new(eye: Eye) -> Self {
        Self {
            eye,
            switches: Switches::default(),
            help: false,
            walking: false,
            camera: 0,
            pointer: DVec2::ZERO,
            drag: None,
            shift: false,
            held: vec![],
            last_step: Instant::now(),
        }
    }

    pub fn handle(&mut self, event: &WindowEvent, stage: &Stage, size: [u32; 2]) -> Option<Action> {
        match *event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => return Some(Action::Quit),
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => {
                return Some(Action::Redraw);
            }
            WindowEvent::ModifiersChanged(modifiers) => self.shift = modifiers.shift(),
            WindowEvent::Focused(false) => self.held.clear(),
            WindowEvent::KeyboardInput { input, is_synthetic: false, .. } => match input.state {
                ElementState::Pressed => return self.press(input.virtual_keycode?, stage, size),
                ElementState::Released => self.held.retain(|&key| Some(key) != input.virtual_keycode),
            },
            WindowEvent::MouseInput { state: ElementState::Pressed, button, .. } => self.drag = Some((button, 0.0)),
            WindowEvent::MouseInput { state: ElementState::Released, .. } => {
                if let (MouseButton::Left, ..CLICK_SLACK) = self.drag.take()? {
                    let hit = stage.raycast(self.eye.position(), self.pointer_ray(size), self.switches.hide_roofs);
                    return Some(Action::Pick(hit.map(|(index, _)| index)));
                }
            }
            WindowEvent::CursorMoved { position, .. } => {
                return self.move_pointer(dvec2(position.x, position.y), size);
            }
            WindowEvent::MouseWheel { delta, .. } => {
                let notches = match delta {
                    MouseScrollDelta::LineDelta(_, lines) => lines.into(),
                    MouseScrollDelta::PixelDelta(pixels) => pixels.y / 50.0,
                };
                match self.walking {
                    true => self.eye.walk(DVec2::Y * 0.5 * notches, stage),
                    false => self.eye.zoom(0.87f64.powf(notches), self.pointer_ray(size)),
                }
                return Some(Action::Redraw);
            }
            _ => {}
        }
        None
    }

    /// Walks for the time since the last frame. Returns whether another frame should follow.
    pub fn advance(&mut self, stage: &Stage) -> bool {
        let seconds = std::mem::replace(&mut self.last_step, Instant::now()).elapsed().as_secs_f64().min(0.15);
        let moving = self.walking && !self.held.is_empty();
        if moving {
            let way = self.held.iter().filter_map(|&key| stride(key)).sum::<DVec2>().normalize_or_zero();
            self.eye.walk(way * WALKING_SPEED * seconds * if self.shift { 4.0 } else { 1.0 }, stage);
        }
        moving
    }

    fn pointer_ray(&self, size: [u32; 2]) -> glam::DVec3 {
        let share = self.pointer / dvec2(size[0].into(), size[1].into());
        self.eye.ray(dvec2(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y), size)
    }

    fn move_pointer(&mut self, pointer: DVec2, size: [u32; 2]) -> Option<Action> {
        let moved = pointer - std::mem::replace(&mut self.pointer, pointer);
        let (button, travelled) = self.drag.as_mut()?;
        *travelled += moved.length();
        let share = moved / f64::from(size[1]);
        match *button {
            _ if *travelled < CLICK_SLACK => return None,
            _ if self.walking => self.eye.look(share * 110.0),
            MouseButton::Left if !self.shift => self.eye.orbit(share * 200.0),
            _ => self.eye.pan(share),
        }
        Some(Action::Redraw)
    }

    fn press(&mut self, key: Key, stage: &Stage, size: [u32; 2]) -> Option<Action> {
        if self.walking && matches!(key, Key::F | Key::T | Key::C | Key::V | Key::Escape) {
            self.walking = false;
            self.eye.stop_walking();
        } else if key == Key::V {
            self.walking = true;
            self.eye.start_walking(stage);
        }
        match key {
            Key::F | Key::Home => self.eye = self.eye.framing(stage, size),
            Key::T => self.eye = Eye::at(&Viewpoint::Top, stage, size),
            Key::C => {
                let cameras = &stage.model.cameras;
                self.camera = (self.camera + 1) % cameras.len().max(1);
                self.eye = cameras.get(self.camera).map_or_else(|| Eye::at(&Viewpoint::Start, stage, size), Eye::of);
            }
            Key::X => self.switches.wireframe ^= true,
            Key::B => self.switches.back_faces ^= true,
            Key::R => self.switches.hide_roofs ^= true,
            Key::G => self.switches.grid ^= true,
            Key::H | Key::F1 | Key::Slash => self.help ^= true,
            Key::Escape => self.help = false,
            Key::V => {}
            Key::N => return Some(Action::NextSeed),
            Key::P => return Some(Action::Screenshot),
            Key::Q => return Some(Action::Quit),
            _ => {
                let way = stride(key).filter(|_| self.walking && !self.held.contains(&key))?;
                // A tap may be over before the next frame.
                self.eye.walk(way * 0.15, stage);
                self.held.push(key);
                self.last_step = Instant::now();
            }
        }
        Some(Action::Redraw)
    }
}
