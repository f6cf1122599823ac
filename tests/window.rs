//! The real window, under Xvfb, driven by xdotool.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::support::{Folder, Running, wait_for};

const WIDTH: usize = 1280;
const HEIGHT: usize = 720;
/// Rows of pixels at the foot of the window, whose text changes with every load.
const STATUS_LINE_HEIGHT: usize = 70;
const BYTES_PER_PAGE: u64 = 4096;

/// gable's window on a display of its own.
struct Desk {
    gable: Running,
    _server: Running,
    display: String,
    folder: Folder,
}

/// RGB pixels, without the status line.
#[derive(PartialEq)]
struct Screen(Vec<[u8; 3]>);

impl Screen {
    fn count(&self, test: impl Fn([u8; 3]) -> bool) -> usize {
        self.0.iter().filter(|&&pixel| test(pixel)).count()
    }

    fn blue(&self) -> usize {
        self.count(|[r, g, b]| b > 100 && r < 40 && g < 40)
    }

    fn green(&self) -> usize {
        self.count(|[r, g, b]| g > 100 && r < 40 && b < 40)
    }

    /// The colour in which the backs of faces are drawn.
    fn pure_red(&self) -> usize {
        self.count(|pixel| pixel == [255, 0, 0])
    }

    fn shows_sky(&self) -> bool {
        let [r, _, b] = self.0[WIDTH];
        b > r + 30
    }

    /// Whether the red panel of an error is in the top left corner.
    fn shows_error(&self) -> bool {
        let [r, g, b] = self.0[11 * WIDTH + 11];
        r > 2 * g.min(100) && r > 2 * b.min(100)
    }
}

impl Desk {
    fn open(scene: &str) -> Self {
        let folder = Folder::new();
        folder.write("a.kdl", scene);
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x720x24", "-fbdir"])
            .arg(folder.path(""));
        let mut server = Running::start(xvfb.stdout(Stdio::piped()));
        let number = BufReader::new(server.child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let display = format!(":{number}");
        let gable = Running::start(
            folder.command(&["view", "a.kdl"]).env("DISPLAY", &display).env("WINIT_X11_SCALE_FACTOR", "1"),
        );
        gable.expect("save to frame");
        let desk = Self { gable, _server: server, display, folder };
        desk.xdotool("search --name gable windowfocus mousemove 640 380");
        desk
    }

    fn xdotool(&self, words: &str) {
        let status = Command::new("xdotool").args(words.split(' ')).env("DISPLAY", &self.display).status().unwrap();
        assert!(status.success());
    }

    fn screen(&self) -> Screen {
        let dump = self.folder.read("Xvfb_screen0");
        // The dump ends in the pixels, after a header.
        let pixels = dump[dump.len() - 4 * WIDTH * HEIGHT..].as_chunks::<4>().0;
        Screen(pixels[..WIDTH * (HEIGHT - STATUS_LINE_HEIGHT)].iter().map(|&[b, g, r, _]| [r, g, b]).collect())
    }

    /// The bytes of the rows that [`Self::screen`] leaves out.
    fn status_line(&self) -> Vec<u8> {
        let dump = self.folder.read("Xvfb_screen0");
        dump[dump.len() - 4 * WIDTH * STATUS_LINE_HEIGHT..].to_vec()
    }

    /// The first whole frame that passes a test.
    #[track_caller]
    fn until(&self, what: &str, test: impl Fn(&Screen) -> bool) -> Screen {
        wait_for(what, || {
            let screen = self.screen();
            // A frame that is still being drawn differs from the next look.
            if test(&screen) && screen == self.screen() { Some(screen) } else { None }
        })
    }

    fn cpu_ticks(&self) -> u64 {
        let user = self.process_stat(14);
        let system = self.process_stat(15);
        user + system
    }

    fn resident_bytes(&self) -> u64 {
        self.process_stat(24) * BYTES_PER_PAGE
    }

    /// A field of gable's `stat` file, by its number in `man 5 proc`.
    fn process_stat(&self, number: usize) -> u64 {
        let stat = fs::read_to_string(format!("/proc/{}/stat", self.gable.child.id())).unwrap();
        stat.split(' ').nth(number - 1).unwrap().parse().unwrap()
    }
}

fn barn(color: &str) -> String {
    format!("box-house \"barn\" exterior=\"{color}\"")
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_picture_follows_edits_breaks_and_repairs() {
    let desk = Desk::open(&barn("#00f"));
    let first = desk.until("a blue barn", |screen| screen.blue() > 10_000);

    desk.folder.write_by_rename("a.kdl", barn("#0f0"));
    desk.until("a green barn", |screen| screen.green() > 10_000 && screen.blue() == 0);
    desk.folder.write("a.kdl", barn("#00f") + " width=2m");
    desk.until("an error over the green barn", |screen| screen.shows_error() && screen.green() > 10_000);
    desk.gable.expect("a.kdl:1:40");
    desk.folder.write("a.kdl", barn("#00f") + "; box-house x=-60 y=-60");
    desk.until("the blue barn from the same camera", |screen| {
        !screen.shows_error() && screen.blue().abs_diff(first.blue()) < 500
    });

    fs::remove_file(desk.folder.path("a.kdl")).unwrap();
    desk.until("an error over the blue barn", |screen| screen.shows_error() && screen.blue() > 10_000);
    desk.folder.write("a.kdl", barn("#00f"));
    desk.until("the first picture", |screen| *screen == first);

    wait_for("half a second without work", || {
        let before = desk.cpu_ticks();
        std::thread::sleep(Duration::from_millis(500));
        if desk.cpu_ticks() == before { Some(()) } else { None }
    });
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_and_mouse_do_what_the_help_says() {
    let scene = "house \"hut\" exterior=\"#00f\" height=\"2..4\" { wall 0 0; wall 6 0; wall 6 4; wall 0 4; roof }\nbox-house x=9";
    let mut desk = Desk::open(scene);
    let start = desk.until("the hut", |screen| screen.blue() > 5000);
    for key in ["x", "g", "r", "h"] {
        desk.xdotool(&format!("key {key}"));
        desk.until(key, |screen| *screen != start);
        desk.xdotool(&format!("key {key}"));
        desk.until(key, |screen| *screen == start);
    }

    desk.xdotool("mousemove 450 380 click 1");
    assert_eq!(desk.gable.expect("hut"), "hut  a.kdl:1 > wall 1  a.kdl:1");
    desk.folder.write("a-1.png", "a texture");
    std::os::unix::fs::symlink("nowhere", desk.folder.path("a-2.png")).unwrap();
    desk.xdotool("key p");
    desk.gable.expect("saved a-3.png");
    assert_eq!(image::image_dimensions(desk.folder.path("a-3.png")).unwrap(), (1280, 720));

    desk.xdotool("click 5 click 5 click 5");
    let far = desk.until("zoom", |screen| screen.blue() < start.blue() * 6 / 10);
    desk.xdotool("mousedown 3 mousemove 550 380 mouseup 3");
    desk.until("pan", |screen| *screen != far);
    desk.xdotool("key f");
    desk.until("frame all", |screen| *screen == start);
    desk.xdotool("key t");
    desk.until("top view", |screen| screen.blue() < 100);

    desk.xdotool("mousemove 640 700 mousedown 1 mousemove 640 150 mouseup 1 key b");
    desk.until("the inside of the box house, from below", |screen| screen.pure_red() > 1000);
    desk.xdotool("key b key c");
    desk.until("the first view", |screen| *screen == start);
    desk.xdotool("key v");
    let standing = desk.until("walking", |screen| *screen != start && screen.pure_red() == 0 && screen.shows_sky());
    desk.xdotool("key w key w key w key w key w key w key w key w");
    desk.until("a step nearer", |screen| screen.blue() > standing.blue() * 21 / 20);

    desk.xdotool("key n");
    desk.gable.expect("seed 1");
    desk.xdotool("key q");
    assert!(wait_for("the end", || desk.gable.child.try_wait().unwrap()).success());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_click_names_the_opening_and_coordinates_follow_the_pointer() {
    let scene = r##"house "inn" width=6 length=4 exterior="#00f" {
        wing "shop" x=6 width=6 length=4 {
            front-door
        }
        joinery
    }
    camera x=9 y=-10 height=1 look-x=9 look-y=0 look-height=1"##;
    let desk = Desk::open(scene);
    desk.until("the inn", |screen| screen.blue() > 10_000);
    desk.xdotool("mousemove 640 360 click 1");
    let expected = r#"inn  a.kdl:1 > wing "shop"  a.kdl:2 > wall 1  a.kdl:2 > front-door  a.kdl:3"#;
    assert_eq!(desk.gable.expect("inn  "), expected);

    // A broken save keeps the last good scene, and so its lines.
    desk.folder.write("a.kdl", format!("\n\n{scene} fov=2m"));
    desk.until("an error", Screen::shows_error);
    desk.xdotool("click 1");
    assert_eq!(desk.gable.expect("inn  "), expected);
    desk.folder.write("a.kdl", format!("\n\n{scene}"));
    desk.until("no error", |screen| !screen.shows_error());
    desk.xdotool("mousemove 50 360 click 1");
    assert_eq!(desk.gable.expect("inn  "), "inn  a.kdl:3 > wall 1  a.kdl:3");

    // Nothing but the coordinates changes as the pointer moves over the plain and the wall.
    let status_line_at = |pointer: &str, before: &[u8]| {
        desk.xdotool(&format!("mousemove {pointer}"));
        wait_for("another status line", || {
            Some(desk.status_line()).filter(|now| now != before && *now == desk.status_line())
        })
    };
    let mut shown = desk.status_line();
    for pointer in ["640 600", "700 600", "300 300"] {
        shown = status_line_at(pointer, &shown);
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_walker_passes_a_shut_door_and_stops_at_the_wall_behind_it() {
    let desk = Desk::open(
        r##"house width=6 length=4 exterior="#00f" interior="#0f0" { front-door open=0; joinery }
        camera x=3 y=-6 height=1.6 look-x=3 look-y=0 look-height=1.6"##,
    );
    let seen = desk.until("the house", |screen| screen.blue() > 50_000 && screen.green() == 0);
    desk.xdotool("key v");
    desk.until("walking", |screen| *screen != seen);
    // Each notch is half a metre, so these would go far past the house.
    desk.xdotool("click --repeat 60 --delay 1 4 key p");
    desk.gable.expect("saved a-1.png");
    let picture = image::open(desk.folder.path("a-1.png")).unwrap().into_rgb8();
    assert!(picture.pixels().all(|&image::Rgb([r, g, b])| g > 60 && r < g / 2 && b < g / 2));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn keys_move_the_cutaway_and_it_outlasts_a_save() {
    let house = |floor| {
        format!(
            "house width=6 length=4 storeys=2 {{ roof; floors material=\"{floor}\" }}\ncamera x=3 y=-3 height=25 look-x=3 look-y=2"
        )
    };
    let desk = Desk::open(&house("#00f"));
    desk.until("the roof", |screen| screen.blue() == 0);
    desk.xdotool("key Next");
    let upper = desk.until("the upper floor", |screen| screen.blue() > 20_000);
    desk.xdotool("key Next");
    desk.until("the ground floor", |screen| (20_000..upper.blue() * 9 / 10).contains(&screen.blue()));
    desk.folder.write("a.kdl", house("#0f0"));
    desk.until("the new floor", |screen| screen.green() > 20_000);
    desk.xdotool("key k");
    desk.until("the roof again", |screen| screen.green() == 0);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_heavy_scene_gets_its_lower_levels_after_its_first_frame() {
    let house = |number| format!("house x={} width=12 length=9 storeys=4 {{ windows; joinery; roof }}\n", 20 * number);
    let desk = Desk::open(&(0..60).map(house).collect::<String>());
    // That has waited for the first frame, so these lines come after it.
    desk.gable.expect("level 2 for the distance");
    desk.gable.expect("level 1 for the distance");
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn memory_stays_flat_over_a_thousand_reloads() {
    // Some 300 kB of buffers change with each save.
    let scene = |save: u32| format!("fence \"f{save}\" sections=120 {{ post tilt=3 }}");
    let desk = Desk::open(&scene(0));
    desk.xdotool("search --name gable windowsize 64 64");
    let [warmed_up, at_end] = [1..100, 100..1100].map(|saves| {
        for save in saves {
            desk.folder.write("a.kdl", scene(save));
            desk.gable.expect("rebuilt 1");
        }
        desk.resident_bytes()
    });
    assert!(at_end < warmed_up + (30 << 20), "from {warmed_up} to {at_end} bytes");
}
