//! A search that is stopped and resumed gives the answer of one that is not.

use std::f64::consts::PI;
use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use cspc::{Boxes, CheckpointFault, Context, Contractor, Kind, Loaded, Reason, Solver, Status, Strategy};
use tempfile::TempDir;

use crate::common::{count, listing, load, solver, with_fuse};
use crate::long::*;

fn scratch() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("run.ckpt");
    (folder, file)
}

/// Stops a run after so many batches, and leaves its checkpoint.
fn stop(solver: Solver<Loaded>, batches: usize, file: &Path) {
    assert!(is_stopped(&with_fuse(solver, Strategy::default(), batches).checkpoint(file).unwrap().solve()));
}

fn resumed(text: &str, file: &Path) -> Solver<Loaded> {
    solver(text).resume(file).unwrap()
}

/// Stops again and again. Only the first run is told the settings that a checkpoint holds.
fn relay(text: &str, settings: fn(Solver<Loaded>) -> Solver<Loaded>) {
    let (plain, (_folder, file)) = (settings(solver(text)).solve(), scratch());
    let mut rng = fastrand::Rng::with_seed(9);
    let batches = 2 + plain.stats().nodes as usize / 100;
    stop(settings(solver(text)), 2, &file);
    for round in 0.. {
        let next = resumed(text, &file).threads(rng.usize(1..=3)).checkpoint(&file).unwrap();
        let answer = with_fuse(next, Strategy::default(), rng.usize(2..=batches) + round).solve();
        assert_covers(&answer, &plain);
        if !is_stopped(&answer) {
            assert!(round > 0);
            assert_agrees(&answer, &plain);
            break;
        }
    }
    let again = resumed(text, &file).solve();
    assert_agrees(&again, &plain);
    assert!(again.stats().nodes <= plain.stats().nodes / 10, "a finished search is done again");
}

#[test]
fn roots_outlast_many_stops() {
    for text in [ROOTS, DOUBLE_ROOTS, UNBOUNDED, COMBINATIONS] {
        relay(text, |solver| solver);
    }
}

#[test]
fn a_paving_outlasts_many_stops() {
    relay(RING, |solver| solver.precision(0.02));
}

#[test]
fn an_optimum_outlasts_many_stops() {
    relay(OPTIMUM, |solver| solver.gap(1e-3));
    relay(GROUPS, |solver| solver);
}

#[test]
fn a_paving_goes_on_choosing_its_precision() {
    let (text, (_folder, file)) = ("var x in [-2, 2]; var y in [0, 1e-7]; x^2 + y <= 2;", scratch());
    let plain = solver(text).solve();
    assert!(is_stopped(&solver(text).max_boxes(2).checkpoint(&file).unwrap().solve()));
    assert_agrees(&resumed(text, &file).solve(), &plain);
}

/// Copies the checkpoint as it is at each batch, which is what a kill would leave.
#[derive(Clone)]
struct Spy(PathBuf, Arc<Mutex<Vec<Vec<u8>>>>);

impl Contractor for Spy {
    fn contract(&mut self, _: &mut Boxes, _: &mut Context<'_>) {
        self.1.lock().unwrap().extend(fs::read(&self.0));
    }
}

#[test]
fn a_save_on_the_way_is_whole_and_changes_nothing() {
    for text in [ROOTS, UNBOUNDED, COMBINATIONS, RING, OPTIMUM, GROUPS] {
        let ((_folder, file), seen) = (scratch(), Arc::default());
        let spied = || {
            let spy = Strategy::custom("spy", Spy(file.clone(), Arc::clone(&seen)));
            let solver = solver(text).strategy(Strategy::default().then(spy)).gap(1e-3);
            if text == RING { solver.precision(0.02) } else { solver }
        };
        let plain = spied().solve();
        let saving = spied().checkpoint(&file).unwrap().checkpoint_interval(Duration::ZERO).solve();
        assert_eq!((listing(&saving), saving.stats().work), (listing(&plain), plain.stats().work));
        let mut saves = std::mem::take(&mut *seen.lock().unwrap());
        saves.dedup();
        assert!(!saves.is_empty());
        fs::write(&file, &saves[2 * saves.len() / 3]).unwrap();
        assert_agrees(&resumed(text, &file).solve(), &plain);
    }
}

#[test]
fn a_resumed_stream_gives_every_tile_once() {
    let (_folder, file) = scratch();
    let plain = solver(RING).precision(0.02).solve();
    let first = solver(RING).precision(0.02).max_boxes(300).checkpoint(&file).unwrap();
    assert!(is_stopped(&first.stream(|_| ControlFlow::Continue(()))));
    assert_agrees(&resumed(RING, &file).solve(), &plain);
    let mut streamed = 0;
    resumed(RING, &file).stream(|_| {
        streamed += 1;
        ControlFlow::Continue(())
    });
    assert_eq!(streamed, resumed(RING, &file).solve().boxes().len());
}

#[test]
fn limits_count_what_was_saved_and_lose_none_of_it() {
    for text in [ROOTS, RING] {
        let (_folder, file) = scratch();
        let plain =
            solver(text).precision(if text == RING { 0.05 } else { 1e-8 }).checkpoint(&file).unwrap().solve();
        let few = resumed(text, &file).checkpoint(&file).unwrap().max_boxes(3).solve();
        assert_eq!(few.status(), Status::Stopped(Reason::MaxBoxes));
        assert_eq!(few.boxes().len() - count(&few, Kind::Pending), 3);
        assert_covers(&few, &plain);
        assert_eq!(resumed(text, &file).checkpoint(&file).unwrap().first().solve().solutions().len(), 1);
        let all = resumed(text, &file).solve();
        assert_eq!((listing(&all), all.stats().nodes), (listing(&plain), 0));
    }
}

#[test]
fn stricter_settings_are_met() {
    let (_folder, file) = scratch();
    solver(RING).precision(0.2).checkpoint(&file).unwrap().solve();
    let finer = resumed(RING, &file).precision(0.02).solve();
    let unknown = finer.boxes().filter(|found| found.kind() == Kind::Unknown);
    assert!(unknown.flat_map(|found| found.bounds()).all(|side| side.width() <= 0.02));
    assert_covers(&finer, &solver(RING).precision(0.02).solve());

    // With so wide a gap, the first run drops the box of the true optimum.
    let plain = solver(OPTIMUM).solve();
    solver(OPTIMUM).gap(0.9).checkpoint(&file).unwrap().solve();
    assert!(resumed(OPTIMUM, &file).solve().objective().unwrap().width() > 0.1);
    let closer = resumed(OPTIMUM, &file).gap(1e-6).solve();
    assert_agrees(&closer, &plain);
    assert!(closer.objective().unwrap().width() < 1e-5);

    // No point is a solution, though some are within the tolerance.
    let near = "var x in [-1, 1]; var y in [0, 1]; x*x*(1 + y) - x*x*y + 1e-5*sin(y + 1) == 0; minimize y;";
    solver(near).tolerance(1e-3).checkpoint(&file).unwrap().solve();
    assert_eq!(resumed(near, &file).tolerance(0.0).solve().status(), Status::Infeasible);
}

fn fault(model: &Loaded, file: &Path) -> CheckpointFault {
    let before = fs::read(file).unwrap();
    let fault = Solver::new(model).resume(file).err().expect("it is accepted").fault().clone();
    assert_eq!(fs::read(file).unwrap(), before);
    fault
}

#[test]
fn a_checkpoint_knows_its_model_by_what_it_means() {
    let (_folder, file) = scratch();
    let text = "param r = 2; var x, y in [-3, 3]; x^2 + y^2 == r; y == 0.1*x + sqrt(2)/9;";
    solver(text).checkpoint(&file).unwrap().solve();
    let same = "// Renamed and reordered.\nparam s = 4/2; const c = sqrt(2)/9;\nvar a in [-3, 3]; var b in [-3, 3];\n\
                line: (1/10)*a + c == b;\na^2 + b^2 == s;";
    assert_eq!(resumed(same, &file).solve().solutions().len(), 2);
    let changes = [
        ("[-3, 3]", "[-3, 4]"),
        ("== r", "<= r"),
        ("0.1", "0.10000000000000000001"),
        ("sqrt", "cbrt"),
        ("x^2", "x^4"),
        ("var", "int"),
        ("/9;", "/9; minimize x;"),
    ];
    for (from, to) in changes {
        assert!(matches!(fault(&load(&text.replace(from, to)), &file), CheckpointFault::OtherModel), "{to}");
    }
    assert!(matches!(fault(&load(&text.replace("r = 2", "r = 3")), &file), CheckpointFault::OtherParameters));
}

#[test]
fn only_a_finished_search_of_another_model_is_replaced() {
    for text in [ROOTS, OPTIMUM] {
        let ((_folder, file), other) = (scratch(), || solver("var x in [-3, 3]; x^2 == 2;"));
        stop(solver(text), 2, &file);
        let before = fs::read(&file).unwrap();
        let error = other().checkpoint(&file).err().expect("it is accepted");
        assert!(matches!(error.fault(), CheckpointFault::OtherModel) && fs::read(&file).unwrap() == before);
        resumed(text, &file).checkpoint(&file).unwrap().solve();
        assert_eq!(other().checkpoint(&file).unwrap().solve().solutions().len(), 2);
    }
}

#[test]
fn every_minimiser_outlasts_a_stop() {
    let text = "var x, y in [-7, 7]; minimize cos(x) + cos(y) + 0.1*cos(x + y);";
    let (plain, (_folder, file)) = (solver(text).minimisers().solve(), scratch());
    let is_finished = |batches: usize| {
        let first = solver(text).minimisers().checkpoint(&file).unwrap();
        let is_finished = !is_stopped(&with_fuse(first, Strategy::default(), batches).solve());
        let answer = resumed(text, &file).minimisers().solve();
        assert_eq!(answer.status(), Status::Optimal);
        for point in [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]] {
            let mut boxes = answer.boxes().map(|found| found.bounds());
            assert!(boxes.any(|sides| (0..2).all(|at| sides[at].contains(point[at] * PI))), "{batches}");
        }
        assert!(answer.boxes().len() <= 2 * plain.boxes().len());
        is_finished
    };
    assert!((1..).position(is_finished).unwrap() > 1);
}

#[test]
fn a_damaged_file_is_refused() {
    let (text, (_folder, file)) = ("var x in [-3, 3]; x^2 == 2;", scratch());
    solver(text).checkpoint(&file).unwrap().solve();
    let (model, good) = (load(text), fs::read(&file).unwrap());
    for place in 0..good.len() {
        fs::write(&file, &good[..place]).unwrap();
        assert!(matches!(fault(&model, &file), CheckpointFault::Cut));
        let mut bad = good.clone();
        bad[place] ^= 2;
        fs::write(&file, bad).unwrap();
        match (place, fault(&model, &file)) {
            (..16, CheckpointFault::NotACheckpoint) | (16..24, CheckpointFault::NewerVersion(_)) => {
                assert!(Solver::new(&model).checkpoint(&file).is_err(), "it would be overwritten");
            }
            (24..32, CheckpointFault::Cut) | (24.., CheckpointFault::Corrupt) => {}
            other => panic!("{other:?}"),
        }
    }
}

/// Every release must resume these files. If this fails, mend the code: never write them again.
#[test]
fn version_1_is_still_read() {
    for name in ["roots", "paving", "optimum"] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoints");
        let text = fs::read_to_string(folder.join(format!("{name}.csp"))).unwrap();
        let file = folder.join(format!("version1-{name}.ckpt"));
        let saved = resumed(&text, &file).timeout(Duration::ZERO).solve();
        assert!(is_stopped(&saved) && saved.solutions().len() > 0, "{name}");
        let answer = resumed(&text, &file).solve();
        assert_agrees(&answer, &solver(&text).precision(answer.precision()).solve());
    }
}
