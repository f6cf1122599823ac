//! What the mouse and the keys do.

use std::time::Instant;

use glam::{DVec2, DVec3, dvec2};
use winit::event::{ElementState, KeyboardInput, MouseButton, MouseScrollDelta, VirtualKeyCode as Key, WindowEvent};

use crate::camera::Eye;
use crate::shot::{Switches, Viewpoint};
use crate::stage::{Pointed, Roofs, Stage};

pub const HELP: &str = "\
drag         orbit (look, when walking)
right drag   pan; also shift + drag
wheel        zoom
click        name what is there
F  frame all        T  top view
C  next camera      V  walk, with WASD
X  wireframe           or the arrows
B  back faces       R  hide roofs
G  metre grid       N  next seed
L  level of detail  K  cutaway on or off
Page Up, Page Down  cut a storey higher, lower
P  screenshot       H  this help
Q  quit";

/// Pixels that the pointer may move within a click.
const CLICK_SLACK: f64 = 4.0;
/// Degrees turned by a drag as long as the window is high: round the target, and on the spot.
const ORBIT_RATE: f64 = 200.0;
const LOOK_RATE: f64 = 110.0;
/// Pixels of a touchpad's scrolling that count as one notch of a wheel.
const PIXELS_PER_NOTCH: f64 = 50.0;
/// The share of the distance that a notch leaves: five notches halve it.
const ZOOM_PER_NOTCH: f64 = 0.87;
/// Metres that a notch moves a walker.
const WALK_PER_NOTCH: f64 = 0.5;
/// Metres a second.
const WALKING_SPEED: f64 = 3.0;
/// Times that speed while shift is held.
const RUNNING_FACTOR: f64 = 4.0;
/// Metres that a key moves a walker at once, as a tap may be over before the next frame.
const TAP_STRIDE: f64 = 0.15;
/// The most seconds that one frame walks for, so that a stall does not end in a leap.
const LONGEST_FRAME: f64 = 0.15;

/// What the window has to do about an event.
pub enum Action {
    Redraw,
    /// Name what is at this point, or nothing.
    Pick(Option<Pointed>),
    NextSeed,
    NextLod,
    Screenshot,
    Cut(CutChange),
    Quit,
}

/// What a key does to the cutaway.
#[derive(Clone, Copy)]
pub enum CutChange {
    Toggle,
    Up,
    Down,
}

/// A mouse button that is down.
struct Drag {
    button: MouseButton,
    /// Pixels that the pointer has moved since.
    travelled: f64,
}

pub struct Controls {
    pub eye: Eye,
    pub switches: Switches,
    pub shows_help: bool,
    pub is_walking: bool,
    /// The index of the model's camera that was last chosen.
    camera: usize,
    /// In pixels from the top left.
    pointer: DVec2,
    is_pointer_inside: bool,
    drag: Option<Drag>,
    is_shift_down: bool,
    /// The walking keys that are down.
    held_keys: Vec<Key>,
    last_step: Instant,
}

impl Controls {
    pub fn new(eye: Eye) -> Self {
        Self {
            eye,
            switches: Switches::default(),
            shows_help: false,
            is_walking: false,
            camera: 0,
            pointer: DVec2::ZERO,
            is_pointer_inside: false,
            drag: None,
            is_shift_down: false,
            held_keys: vec![],
            last_step: Instant::now(),
        }
    }

    /// Takes in an event, and says what the window has to do about it, if anything.
    pub fn handle(&mut self, event: &WindowEvent, stage: &Stage, size: [u32; 2]) -> Option<Action> {
        match *event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => Some(Action::Quit),
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => Some(Action::Redraw),
            WindowEvent::ModifiersChanged(modifiers) => {
                self.is_shift_down = modifiers.shift();
                None
            }
            WindowEvent::Focused(false) => {
                // The keys' release will go to another window.
                self.held_keys.clear();
                None
            }
            WindowEvent::KeyboardInput { input, is_synthetic: false, .. } => self.handle_key(input, stage, size),
            WindowEvent::MouseInput { state: ElementState::Pressed, button, .. } => {
                self.drag = Some(Drag { button, travelled: 0.0 });
                None
            }
            WindowEvent::MouseInput { state: ElementState::Released, .. } => self.release_button(stage, size),
            WindowEvent::CursorMoved { position, .. } => self.move_pointer(dvec2(position.x, position.y), size),
            WindowEvent::CursorLeft { .. } => {
                self.is_pointer_inside = false;
                Some(Action::Redraw)
            }
            WindowEvent::MouseWheel { delta, .. } => {
                self.scroll(delta, stage, size);
                Some(Action::Redraw)
            }
            _ => None,
        }
    }

    /// Walks for the time since the last frame. Returns whether another frame should follow.
    pub fn advance(&mut self, stage: &Stage) -> bool {
        let seconds = self.last_step.elapsed().as_secs_f64().min(LONGEST_FRAME);
        self.last_step = Instant::now();
        if !self.is_walking || self.held_keys.is_empty() {
            return false;
        }
        let direction: DVec2 = self.held_keys.iter().filter_map(|&key| walking_direction(key)).sum();
        let mut metres = direction.normalize_or_zero() * WALKING_SPEED * seconds;
        if self.is_shift_down {
            metres *= RUNNING_FACTOR;
        }
        self.eye.walk(metres, stage);
        true
    }

    /// Ends a drag. One that went nowhere was a click.
    fn release_button(&mut self, stage: &Stage, size: [u32; 2]) -> Option<Action> {
        let drag = self.drag.take()?;
        let is_click = drag.button == MouseButton::Left && drag.travelled < CLICK_SLACK;
        Some(if is_click { Action::Pick(self.under_pointer(stage, size)) } else { Action::Redraw })
    }

    /// What the pointer is over, unless it is moving the view.
    pub fn hovered(&self, stage: &Stage, size: [u32; 2]) -> Option<Pointed> {
        let is_dragging = self.drag.as_ref().is_some_and(|drag| drag.travelled >= CLICK_SLACK);
        let is_at_rest = self.is_pointer_inside && !is_dragging && self.held_keys.is_empty();
        if is_at_rest { self.under_pointer(stage, size) } else { None }
    }

    fn under_pointer(&self, stage: &Stage, size: [u32; 2]) -> Option<Pointed> {
        let roofs = if self.switches.hide_roofs { Roofs::Hidden } else { Roofs::Shown };
        let hit = stage.raycast(self.eye.position(), self.pointer_ray(size), roofs);
        stage.pointed(self.eye.position(), self.pointer_ray(size), hit)
    }

    fn move_pointer(&mut self, pointer: DVec2, [_, height]: [u32; 2]) -> Option<Action> {
        let moved = pointer - self.pointer;
        self.pointer = pointer;
        self.is_pointer_inside = true;
        // The coordinates follow the pointer.
        let Some(drag) = &mut self.drag else { return Some(Action::Redraw) };
        drag.travelled += moved.length();
        if drag.travelled < CLICK_SLACK {
            return None;
        }

        let share = moved / f64::from(height);
        if self.is_walking {
            self.eye.look(share * LOOK_RATE);
        } else if drag.button == MouseButton::Left && !self.is_shift_down {
            self.eye.orbit(share * ORBIT_RATE);
        } else {
            self.eye.pan(share);
        }
        Some(Action::Redraw)
    }

    fn scroll(&mut self, delta: MouseScrollDelta, stage: &Stage, size: [u32; 2]) {
        let notches = match delta {
            MouseScrollDelta::LineDelta(_, lines) => lines.into(),
            MouseScrollDelta::PixelDelta(pixels) => pixels.y / PIXELS_PER_NOTCH,
        };
        if self.is_walking {
            self.eye.walk(DVec2::Y * WALK_PER_NOTCH * notches, stage);
        } else {
            self.eye.zoom(ZOOM_PER_NOTCH.powf(notches), self.pointer_ray(size));
        }
    }

    fn pointer_ray(&self, size: [u32; 2]) -> DVec3 {
        let share = self.pointer / DVec2::from(size.map(f64::from));
        self.eye.ray(dvec2(2.0 * share.x - 1.0, 1.0 - 2.0 * share.y), size)
    }

    fn handle_key(&mut self, input: KeyboardInput, stage: &Stage, size: [u32; 2]) -> Option<Action> {
        let key = input.virtual_keycode?;
        match input.state {
            ElementState::Pressed => self.press(key, stage, size),
            ElementState::Released => {
                self.held_keys.retain(|&held| held != key);
                None
            }
        }
    }

    fn press(&mut self, key: Key, stage: &Stage, size: [u32; 2]) -> Option<Action> {
        if matches!(key, Key::F | Key::T | Key::C | Key::Escape) {
            self.stop_walking();
        }
        match key {
            Key::F | Key::Home => self.eye = self.eye.framing_all(stage, size),
            Key::T => self.eye = Eye::at(&Viewpoint::Top, stage, size),
            Key::C => self.next_camera(stage, size),
            Key::V if self.is_walking => self.stop_walking(),
            Key::V => self.start_walking(stage),
            Key::X => toggle(&mut self.switches.wireframe),
            Key::B => toggle(&mut self.switches.back_faces),
            Key::R => toggle(&mut self.switches.hide_roofs),
            Key::G => toggle(&mut self.switches.grid),
            Key::H | Key::F1 | Key::Slash => toggle(&mut self.shows_help),
            Key::Escape => self.shows_help = false,
            Key::N => return Some(Action::NextSeed),
            Key::L => return Some(Action::NextLod),
            Key::K => return Some(Action::Cut(CutChange::Toggle)),
            Key::PageUp => return Some(Action::Cut(CutChange::Up)),
            Key::PageDown => return Some(Action::Cut(CutChange::Down)),
            Key::P => return Some(Action::Screenshot),
            Key::Q => return Some(Action::Quit),
            _ => return self.press_walking_key(key, stage),
        }
        Some(Action::Redraw)
    }

    fn press_walking_key(&mut self, key: Key, stage: &Stage) -> Option<Action> {
        let direction = walking_direction(key)?;
        // A key that is held down repeats.
        if !self.is_walking || self.held_keys.contains(&key) {
            return None;
        }
        self.eye.walk(direction * TAP_STRIDE, stage);
        self.held_keys.push(key);
        self.last_step = Instant::now();
        Some(Action::Redraw)
    }

    fn next_camera(&mut self, stage: &Stage, size: [u32; 2]) {
        let cameras = &stage.model.cameras;
        self.camera = (self.camera + 1) % cameras.len().max(1);
        self.eye = match cameras.get(self.camera) {
            Some(camera) => Eye::of(camera),
            None => Eye::at(&Viewpoint::Start, stage, size),
        };
    }

    fn start_walking(&mut self, stage: &Stage) {
        self.is_walking = true;
        self.eye.start_walking(stage);
    }

    fn stop_walking(&mut self) {
        if self.is_walking {
            self.is_walking = false;
            self.eye.stop_walking();
        }
    }
}

/// Where a key walks to: x to the right, and y ahead.
fn walking_direction(key: Key) -> Option<DVec2> {
    match key {
        Key::W | Key::Up => Some(DVec2::Y),
        Key::S | Key::Down => Some(DVec2::NEG_Y),
        Key::D | Key::Right => Some(DVec2::X),
        Key::A | Key::Left => Some(DVec2::NEG_X),
        _ => None,
    }
}

fn toggle(switch: &mut bool) {
    *switch = !*switch;
}
