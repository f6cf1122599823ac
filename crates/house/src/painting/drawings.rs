//! How each motif looks. All numbers are metres on its canvas, or colours. Light comes from above, so
//! what stands out has a dark line under it, and what is set back has one along its top.

use glam::DVec2;

use super::canvas::{Canvas, Patch, rgb};
use super::motif::Motif;
use crate::opening::OpeningStyle;

const WHITE: u32 = 0xece9e0;
const STONE: u32 = 0xd6cfc0;
const STONE_SHADOW: u32 = 0x8f897d;
const REVEAL: u32 = 0x4a4742;
const DARK_METAL: u32 = 0x3a3e42;
const METAL: u32 = 0xa4a9ac;
const OAK: u32 = 0x6a4a30;
const GLASS: u32 = 0x1b242b;
const SKY: u32 = 0x5a7488;
const CURTAINS: [u32; 3] = [0x8d8a80, 0x7d8486, 0x8f8272];

/// The joinery in an opening.
#[derive(Clone, Copy)]
struct Sash {
    color: u32,
    /// Leaves side by side, and the panes across and up each.
    leaves: u32,
    panes: [u32; 2],
    /// The share of its height at which a transom crosses it, if that is under 1.
    transom: f64,
    curtains: Option<u32>,
}

const PLAIN_SASH: Sash = Sash { color: WHITE, leaves: 2, panes: [1, 1], transom: 1.0, curtains: None };

/// Draws a motif for one of its rows, which differ a little.
pub fn draw(canvas: &mut Canvas, motif: Motif, row: usize) {
    let measures = motif.measures();
    let all = Patch::centred(measures.width, measures.bottom, measures.top);
    let lived_in = Sash { curtains: Some(CURTAINS[row % CURTAINS.len()]), ..PLAIN_SASH };
    match motif {
        Motif::Casement => dressed(canvas, all, Sash { panes: [1, 3], ..lived_in }),
        Motif::GreenShutters => shuttered(canvas, all, lived_in, 0x4c6b55),
        Motif::GreyShutters => shuttered(canvas, all, lived_in, 0x8b9aa3),
        Motif::Classical => classical(canvas, all, Sash { transom: 0.7, ..lived_in }),
        Motif::Modern => on_sill(canvas, all, Sash { leaves: 3, ..lived_in }, METAL),
        Motif::Office => on_sill(canvas, all, Sash { color: DARK_METAL, transom: 0.25, ..PLAIN_SASH }, METAL),
        Motif::School => dressed(canvas, all, Sash { leaves: 3, panes: [1, 2], transom: 0.7, ..PLAIN_SASH }),
        Motif::Church => leaded(canvas, all.arched(1.1)),
        Motif::Clerestory => on_sill(canvas, all, Sash { color: METAL, leaves: 3, panes: [2, 2], ..PLAIN_SASH }, METAL),
        Motif::Stable => on_sill(canvas, all, Sash { leaves: 1, panes: [3, 2], ..PLAIN_SASH }, STONE),
        Motif::Louvres => louvres(canvas, all.arched(0.55)),
        Motif::GreenShopfront => shopfront(canvas, all, 0x2b463f),
        Motif::RedShopfront => shopfront(canvas, all, 0x5e2c2a),
        Motif::HouseDoor => house_door(canvas, all),
        Motif::GlazedDoor => glazed_door(canvas, all),
        Motif::ShedDoor => braced(canvas, all, 1),
        Motif::BarnDoor => braced(canvas, all, 2),
        Motif::GarageDoor => sectional(canvas, all, 0xd5d3cb),
        Motif::LoadingDoor => sectional(canvas, all, 0x6f8291),
        Motif::Portal => portal(canvas, all.arched(1.3)),
    }
}

/// Draws a window of a [`Windows`](crate::Windows) pattern, which fills its patch.
pub fn draw_window(canvas: &mut Canvas, all: Patch, style: OpeningStyle) {
    match style {
        OpeningStyle::Round => round(canvas, all),
        OpeningStyle::Shop => on_sill(canvas, all, Sash { leaves: 1, transom: 0.78, ..PLAIN_SASH }, STONE),
        _ => on_sill(canvas, all, Sash { transom: 0.68, ..PLAIN_SASH }, STONE),
    }
}

/// Draws the side of a chimney over the left half of a square metre, and its top over the right.
pub fn draw_chimney(canvas: &mut Canvas) {
    canvas.shade(Patch::centred(1.0, 0.0, 1.0), |point| {
        let course = point.y * 20.0;
        let brick = point.x * 7.0 + course.floor() / 2.0 + 8.0;
        let is_joint = course.fract() < 0.2 || brick.fract() < 0.08;
        let tone = 0.88 + 0.06 * ((brick.floor() * 3.0 + course.floor() * 7.0) % 5.0) as f32;
        if is_joint { rgb(0xa39686) } else { rgb(0x92553f) * tone }
    });
    canvas.fill(Patch::new(-0.5, 0.86, 0.0, 0.89), REVEAL);
    canvas.fill(Patch::new(-0.5, 0.89, 0.0, 1.0), 0x9d968a);
    canvas.fill(Patch::new(0.0, 0.0, 0.5, 1.0), 0x9d968a);
    canvas.fill(Patch::new(0.13, 0.26, 0.37, 0.74), 0x242220);
}

/// Whether a position is within half a line's width of a multiple of a step.
fn is_on_line(position: f64, step: f64, width: f64) -> bool {
    (position - (position / step).round() * step).abs() < width / 2.0
}

/// Dark below, mirroring the sky above, and in the shadow of the lintel at the very top.
fn glass(canvas: &mut Canvas, patch: Patch, curtains: Option<u32>) {
    canvas.shade(patch, |point| {
        let share = ((point - patch.low) / patch.size()).clamp(DVec2::ZERO, DVec2::ONE);
        let mut color = rgb(GLASS).lerp(rgb(SKY), (share.y * share.y) as f32);
        let from_side = share.x.min(1.0 - share.x);
        if let Some(curtains) = curtains
            && from_side < 0.1 + 0.12 * share.y * share.y
        {
            color = color.lerp(rgb(curtains), 0.62 + 0.14 * (point.x * 90.0).sin() as f32);
        }
        if patch.high.y - point.y < 0.09 { color * 0.6 } else { color }
    });
}

/// An opening with its frame, glass and bars.
fn window(canvas: &mut Canvas, opening: Patch, sash: Sash) {
    canvas.fill(opening, REVEAL);
    canvas.fill(Patch { high: opening.high - DVec2::Y * 0.025, ..opening }.inset(0.015), sash.color);
    let light = Patch { high: opening.high - DVec2::Y * 0.025, ..opening }.inset(0.075);
    glass(canvas, light, sash.curtains);

    // Bars end where an arch starts.
    let barred = Patch::new(light.low.x, light.low.y, light.high.x, light.high.y - light.arch);
    let transom = if light.arch > 0.0 { barred.high.y } else { barred.low.y + sash.transom * barred.size().y };
    let across = sash.leaves * sash.panes[0];
    for bar in 1..across {
        let x = barred.low.x + barred.size().x * f64::from(bar) / f64::from(across);
        let half = if bar % sash.panes[0] == 0 { 0.038 } else { 0.014 };
        canvas.fill(Patch::new(x - half, barred.low.y, x + half, barred.high.y), sash.color);
    }
    for bar in 1..=sash.panes[1] {
        let y = barred.low.y + (transom - barred.low.y) * f64::from(bar) / f64::from(sash.panes[1]);
        let half = if bar == sash.panes[1] { 0.032 } else { 0.014 };
        canvas.fill(Patch::new(barred.low.x, y - half, barred.high.x, y + half), sash.color);
    }
}

/// A band that stands out, with its shadow.
fn ledge(canvas: &mut Canvas, width: f64, bottom: f64, top: f64, color: u32) {
    canvas.fill(Patch::centred(width - 0.04, bottom, top), STONE_SHADOW);
    canvas.fill(Patch::centred(width, bottom + 0.03, top), color);
}

fn on_sill(canvas: &mut Canvas, all: Patch, sash: Sash, sill: u32) {
    let width = all.size().x;
    window(canvas, Patch::centred(width - 0.06, all.low.y + 0.07, all.high.y).arched(all.arch), sash);
    ledge(canvas, width, all.low.y, all.low.y + 0.08, sill);
}

/// A window between a sill and a lintel.
fn dressed(canvas: &mut Canvas, all: Patch, sash: Sash) {
    let width = all.size().x;
    canvas.fill(Patch::centred(width, all.high.y - 0.15, all.high.y), STONE);
    window(canvas, Patch::centred(width - 0.2, all.low.y + 0.09, all.high.y - 0.14), sash);
    ledge(canvas, width, all.low.y, all.low.y + 0.11, STONE);
}

fn shuttered(canvas: &mut Canvas, all: Patch, sash: Sash, color: u32) {
    dressed(canvas, Patch::centred(1.2, all.low.y, all.high.y), Sash { panes: [1, 3], ..sash });
    for left in [all.low.x, all.high.x - 0.5] {
        let shutter = Patch::new(left, all.low.y + 0.12, left + 0.5, all.high.y - 0.15);
        canvas.fill(shutter, color);
        let rail = shutter.low.y + 0.4 * shutter.size().y;
        canvas.shade(shutter.inset(0.06), |point| {
            let slat = 0.8 + 0.17 * (point.y * 80.0).sin() as f32;
            rgb(color) * if (point.y - rail).abs() < 0.04 { 1.0 } else { slat }
        });
    }
}

fn classical(canvas: &mut Canvas, all: Patch, sash: Sash) {
    let width = all.size().x;
    let sill = all.low.y + 0.12;
    for left in [-0.62, 0.5] {
        canvas.fill(Patch::new(left, all.low.y, left + 0.12, sill + 0.02), 0xbdb6a8);
    }
    canvas.fill(Patch::centred(width - 0.2, sill + 0.05, all.high.y - 0.1), STONE);
    window(canvas, Patch::centred(width - 0.46, sill + 0.09, all.high.y - 0.3), sash);
    ledge(canvas, width - 0.08, sill, sill + 0.11, STONE);
    ledge(canvas, width, all.high.y - 0.14, all.high.y, 0xe2dccf);
}

fn round(canvas: &mut Canvas, all: Patch) {
    const STRIPS: u32 = 96;
    // As level strips, each as long as its chord.
    for (patch, is_glass) in [(all, false), (all.inset(0.09), true)] {
        let step = patch.size().y / f64::from(STRIPS);
        for strip in 0..STRIPS {
            let share = (f64::from(strip) + 0.5) / f64::from(STRIPS);
            let chord = 2.0 * patch.size().x * (share * (1.0 - share)).sqrt();
            let bottom = patch.low.y + step * f64::from(strip);
            let color = if is_glass { rgb(GLASS).lerp(rgb(SKY), (share * share) as f32) } else { rgb(WHITE) };
            canvas.shade(Patch::centred(chord, bottom - step, bottom + 2.0 * step), |_| color);
        }
    }
    let middle = all.low.y.midpoint(all.high.y);
    canvas.fill(Patch::centred(0.04, all.low.y, all.high.y), WHITE);
    canvas.fill(Patch::centred(all.size().x, middle - 0.02, middle + 0.02), WHITE);
}

fn leaded(canvas: &mut Canvas, all: Patch) {
    const STAINS: [u32; 5] = [0x2c3c52, 0x33485a, 0x4b3640, 0x2b3744, 0x4d4c3c];
    canvas.fill(all, STONE);
    canvas.fill(all.inset(0.17), STONE_SHADOW);
    let light = all.inset(0.23);
    canvas.shade(light, |point| {
        let pane = (point / DVec2::new(0.2, 0.34)).floor();
        let stain = STAINS[(pane.x * 2.0 + pane.y * pane.y).rem_euclid(5.0) as usize];
        let is_lead = is_on_line(point.x, 0.2, 0.025) || is_on_line(point.y, 0.34, 0.04);
        rgb(if is_lead { GLASS } else { stain })
    });
    let springing = light.high.y - light.arch;
    canvas.fill(Patch::centred(0.09, light.low.y, light.high.y), STONE);
    canvas.fill(Patch::centred(light.size().x, springing - 0.05, springing + 0.05), STONE);
    ledge(canvas, all.size().x, all.low.y, all.low.y + 0.2, STONE);
}

fn louvres(canvas: &mut Canvas, all: Patch) {
    canvas.fill(all, STONE);
    canvas.shade(all.inset(0.12), |point| rgb(0x1d1b19).lerp(rgb(0x75654f), 1.0 - (point.y * 6.0).fract() as f32));
}

fn shopfront(canvas: &mut Canvas, all: Patch, color: u32) {
    const WARES: [u32; 5] = [0x8a7650, 0x5d6f78, 0x84544a, 0x9a9484, 0x5e6e54];
    canvas.fill(all, color);
    canvas.fill(Patch::centred(all.size().x, all.low.y, 0.16), STONE_SHADOW);
    canvas.shade(Patch::centred(2.56, 0.23, 0.46), |_| rgb(color) * 0.78);
    glass(canvas, Patch::centred(2.64, 0.56, 2.32), None);
    for (index, ware) in (0..).zip(WARES) {
        let left = -1.16 + 0.48 * f64::from(index);
        let top = 0.78 + 0.11 * f64::from(index * 3 % 5);
        canvas.shade(Patch::new(left, 0.58, left + 0.3, top), |_| rgb(ware).lerp(rgb(GLASS), 0.45));
    }
    canvas.fill(Patch::centred(0.06, 0.56, 2.32), color);
    canvas.fill(Patch::centred(2.64, 1.94, 2.0), color);
    canvas.shade(Patch::centred(all.size().x, 2.44, 2.8), |_| rgb(color) * 1.25);
    canvas.fill(Patch::centred(all.size().x, 2.42, 2.445), 0xb9a570);
    canvas.fill(Patch::centred(all.size().x, 2.82, all.high.y), STONE);
}

/// A surround and a threshold. Returns the opening in them.
fn doorway(canvas: &mut Canvas, all: Patch, surround: f64, color: u32) -> Patch {
    canvas.fill(all, color);
    let mut opening = all.inset(surround);
    opening.low.y = all.low.y + 0.04;
    canvas.fill(opening, REVEAL);
    canvas.fill(Patch::centred(all.size().x, all.low.y, opening.low.y), STONE_SHADOW);
    opening.inset(0.02)
}

fn house_door(canvas: &mut Canvas, all: Patch) {
    const LEAF: u32 = 0x5b3d2b;
    let opening = doorway(canvas, all, 0.13, STONE);
    canvas.fill(opening, LEAF);
    glass(canvas, Patch::centred(0.88, 2.12, opening.high.y - 0.05), None);
    for left in [-0.38, 0.05] {
        for [bottom, top] in [[0.28, 0.9], [1.1, 1.92]] {
            let panel = Patch::new(left, bottom, left + 0.33, top);
            canvas.shade(panel, |_| rgb(LEAF) * 0.62);
            canvas.shade(panel.inset(0.03), |_| rgb(LEAF) * 1.14);
        }
    }
    canvas.fill(Patch::new(0.33, 0.98, 0.45, 1.02), 0xc9b273);
}

fn glazed_door(canvas: &mut Canvas, all: Patch) {
    let opening = doorway(canvas, all, 0.1, STONE);
    window(canvas, opening, Sash { color: 0x54483c, transom: 0.82, ..PLAIN_SASH });
    canvas.fill(Patch::centred(opening.size().x - 0.04, opening.low.y, 0.42), 0x54483c);
    for left in [-0.11, 0.08] {
        canvas.fill(Patch::new(left, 0.92, left + 0.03, 1.36), METAL);
    }
}

fn boards(canvas: &mut Canvas, patch: Patch) {
    const BOARD: f64 = 0.16;
    canvas.shade(patch, |point| {
        let tone = 0.9 + 0.05 * ((point.x / BOARD).floor() * 3.0).rem_euclid(5.0) as f32;
        rgb(OAK) * if is_on_line(point.x, BOARD, 0.022) { 0.6 } else { tone }
    });
}

/// Leaves of boards, each with ledges and a brace.
fn braced(canvas: &mut Canvas, all: Patch, leaves: u32) {
    const LEDGE: u32 = 0x836245;
    const BRACE_STEPS: u32 = 120;
    let opening = doorway(canvas, all, 0.04 * all.size().y, 0x45342a);
    boards(canvas, opening);
    let low = opening.low.y + 0.25;
    let high = opening.high.y - 0.25;
    let span = opening.size().x / f64::from(leaves) - 0.14;
    for (hinge, way) in [(opening.low.x + 0.07, 1.0), (opening.high.x - 0.07, -1.0)].into_iter().take(leaves as usize) {
        for step in 0..=BRACE_STEPS {
            let middle = DVec2::new(hinge, low)
                .lerp(DVec2::new(hinge + way * span, high), f64::from(step) / f64::from(BRACE_STEPS));
            canvas.fill(Patch { low: middle - 0.05, high: middle + 0.05, arch: 0.0 }, LEDGE);
        }
    }
    for height in [low, high] {
        canvas.fill(Patch::centred(opening.size().x, height - 0.07, height + 0.07), LEDGE);
    }
    if leaves > 1 {
        canvas.fill(Patch::centred(0.04, opening.low.y, opening.high.y), 0x2a2019);
    }
}

fn sectional(canvas: &mut Canvas, all: Patch, color: u32) {
    let opening = doorway(canvas, all, 0.07, METAL);
    let section = opening.size().y / 6.0;
    canvas.shade(opening, |point| {
        let share = ((point.y - opening.low.y) / section).fract();
        rgb(color) * if share > 0.92 { 0.62 } else { 0.94 + 0.08 * share as f32 }
    });
    canvas.fill(Patch::centred(0.2, 0.58, 0.63), DARK_METAL);
}

fn portal(canvas: &mut Canvas, all: Patch) {
    doorway(canvas, all, 0.18, STONE);
    let opening = doorway(canvas, all.inset(0.2), 0.16, 0xbdb6a8);
    boards(canvas, opening);
    for height in [0.8, 2.2] {
        canvas.fill(Patch::centred(opening.size().x, height, height + 0.07), 0x26282b);
    }
    canvas.fill(Patch::centred(0.04, opening.low.y, opening.high.y), 0x2a2019);
    ledge(canvas, all.size().x, all.low.y, all.low.y + 0.28, 0xbdb6a8);
}
