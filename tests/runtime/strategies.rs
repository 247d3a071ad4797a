//! What each contractor must achieve, how they compose, and their names.

use std::fmt::Write;
use std::sync::{Arc, Mutex};

use cspc::{Boxes, Branching, Context, Contractor, Interval, Status, Strategy};
use fastrand::Rng;

use crate::common::{seeds, solver, strategy};

#[track_caller]
fn assert_hull(text: &str, list: &str, [lo, hi]: [f64; 2]) {
    let left = solver(text).strategy(strategy(list)).contract().domains()[0][0];
    let close = |end: f64, exact: f64| end == exact || (end - exact).abs() < 1e-9;
    assert!(close(left.inf(), lo) && close(left.sup(), hi), "{list} leaves {left} of {text}");
}

#[test]
fn box_consistency_sees_through_one_repeated_variable() {
    for list in ["box", "box:variant=relational"] {
        assert_hull("var x in [-50, 50]; x*(x - 1)*(x - 3) + x == x*x*x - 3*x;", list, [0.0, 1.75]);
        assert_hull("var x in [-1e100, 1e100]; x*exp(x) - x == 2*exp(2) - 2; x > 0;", list, [2.0, 2.0]);
        assert_hull(
            "var x; var y in [0, 2]; x + sin(x) + y == 2 + pi; x + atan(x) >= pi + atan(pi);",
            list,
            [std::f64::consts::PI, bisect(|x| x + x.sin() - 2.0 - std::f64::consts::PI)],
        );
        assert_hull("var x in [-9, 9]; sqrt(x) + floor(x) - x/2 >= 2.5;", list, [3.0, 9.0]);
    }
}

/// The root of a function that rises through zero on `[0, 10]`.
fn bisect(function: fn(f64) -> f64) -> f64 {
    (1..60)
        .fold(0.0, |lo, step| Some(lo + 10.0 / 2f64.powi(step)).filter(|&x| function(x) < 0.0).unwrap_or(lo))
}

#[test]
fn mohc_finds_the_hull_of_a_monotone_constraint() {
    let both_repeated = "var x, y in [2, 4]; x*y - x + exp(y) - y*sin(y)/9 == 3 + exp(2) - 2*sin(2)/9;";
    assert_hull(both_repeated, "mohc", [2.0, 3.0]);
    assert_hull("var x in [-9, 9]; var y in [2, 10]; y - x^3 - x == 0;", "mohc", [1.0, 2.0]);
    assert_hull("var x; var y in [0, 1]; 2*x - sin(x) + y >= 1;", "mohc", [0.0, f64::INFINITY]);
}

/// Narrows one variable and remembers the first box that it is given.
#[derive(Clone)]
struct Probe(usize, Interval, Arc<Mutex<Vec<Interval>>>);

impl Contractor for Probe {
    fn contract(&mut self, boxes: &mut Boxes, _: &mut Context<'_>) {
        let mut seen = self.2.lock().unwrap();
        for lane in boxes.lanes() {
            if seen.is_empty() {
                seen.extend((0..boxes.unknowns()).map(|variable| boxes.get(lane, variable)));
            }
            boxes.narrow(lane, self.0, self.1);
        }
    }
}

/// On a tree of constraints the fixed point is reached in finitely many steps, whatever their order.
#[test]
fn selective_initialization_reaches_the_fixed_point_of_a_full_queue() {
    for seed in seeds(20) {
        let mut rng = Rng::with_seed(seed);
        let mut tree = String::from("x[0] == sin(x[12]);");
        for child in 1..12 {
            let function = rng.choice(["2*", "-", "1 + ", "3 - ", "0.5*"]).unwrap();
            write!(tree, "x[{child}] == {function}x[{}];", rng.usize(..child)).unwrap();
        }
        let fixed_point =
            |text: String| solver(&text).strategy(Strategy::hc4()).contract().domains().concat();
        let assert_same = |selective: &[Interval], full: &[Interval]| {
            for (a, b) in selective.iter().zip(full).take(12) {
                assert!(
                    (a.inf() - b.inf()).abs() + (a.sup() - b.sup()).abs() < 1e-9,
                    "{a} is not {b}: {tree}"
                );
            }
        };

        // One call of each `hc4`: the first starts from the seeds alone, the second from one variable.
        let [from_seeds, from_cut] = [(); 2].map(|()| Arc::new(Mutex::new(Vec::new())));
        let full = fixed_point(format!("var x[13] in [-1e9, 1e9]; {tree}"));
        let cut = rng.usize(..12);
        let half = Interval::new(full[cut].inf(), full[cut].mid());
        let steps = Strategy::hc4()
            .then(Strategy::custom("cut", Probe(cut, half, from_seeds.clone())))
            .then(Strategy::hc4())
            .then(Strategy::custom("look", Probe(cut, half, from_cut.clone())));
        let contraction = solver(&format!("var x[13]; {tree}")).strategy(steps).contract();
        assert_eq!(contraction.status(), Status::Complete);
        assert_same(&from_seeds.lock().unwrap(), &full);
        let halved = fixed_point(format!("var x[13] in [-1e9, 1e9]; {tree} x[{cut}] <= {};", half.sup()));
        assert_same(&from_cut.lock().unwrap(), &halved);
    }
}

#[test]
fn a_bad_name_or_option_is_explained() {
    for (list, complaint) in [
        ("", "name is missing"),
        ("hc4,,newton", "name is missing"),
        ("newtn", "unknown contractor `newtn`"),
        ("mohc:slices=4", "`mohc` takes no option"),
        ("box:variant=both", "no variant `both`, only functional, relational"),
        ("acid:over=lp", "no over `lp`"),
        ("acid:slice=4", "no option `slice`"),
        ("3b:cid=2", "no option `cid`"),
        ("cid:slices=4:slices=5", "`slices` twice"),
        ("cid:slices=1", "from 2 to 10000, not `1`"),
        ("cid:slices", "not ``"),
        ("3bcid:slices=99999999999999999999", "from 2 to 10000"),
    ] {
        let error = list.parse::<Strategy>().unwrap_err().to_string();
        assert!(error.contains(complaint), "{list}: {error}");
    }
    assert!("widest".parse::<Branching>().unwrap_err().to_string().contains("`widest`"));
}

#[test]
fn the_statistics_list_the_named_contractors_after_propagation() {
    let list = " Box : variant = relational, MOHC,acid:over=mohc";
    let answer = solver("var x in [-2, 2]; x^2 == 2;").strategy(strategy(list)).solve();
    let names: Vec<_> = answer.stats().contractors.iter().map(|stats| stats.name.as_str()).collect();
    assert_eq!(names, ["hc4", "box", "mohc", "acid"]);
    assert!(answer.stats().contractors.iter().all(|stats| stats.calls > 0 && stats.work > 0));
}
