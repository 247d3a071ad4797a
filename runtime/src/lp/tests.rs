//! The simplex and its safe bounds against every vertex of small polytopes.

use fastrand::Rng;

use super::{End, Polytope, Simplex};

/// `normal · x <= offset`, in small integers.
type Face = ([i64; 3], i64);

fn determinant([a, b, c]: [[i64; 3]; 3]) -> i64 {
    (0..3).map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])).sum()
}

/// By Cramer's rule. Each coordinate is rounded once.
fn vertices(faces: &[Face]) -> Vec<[f64; 3]> {
    let count = faces.len();
    let triples = (0..count).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [i, j, k])));
    let vertex = |triple: [usize; 3]| {
        let chosen = triple.map(|face| faces[face]);
        let scale = determinant(chosen.map(|(normal, _)| normal));
        let point = [0, 1, 2].map(|axis| {
            determinant(chosen.map(|(mut normal, offset)| {
                normal[axis] = offset;
                normal
            }))
        });
        let is_inside = |(normal, offset): &Face| {
            ((0..3).map(|axis| normal[axis] * point[axis]).sum::<i64>() - offset * scale) * scale <= 0
        };
        (scale != 0 && faces.iter().all(is_inside)).then(|| point.map(|x| x as f64 / scale as f64))
    };
    triples.filter_map(vertex).collect()
}

#[test]
fn safe_bounds_are_true_and_sharp() {
    let (mut rng, mut polytope, mut simplex) = (Rng::with_seed(1), Polytope::default(), Simplex::default());
    let mut empty = 0;
    for round in 0..600 {
        let unit =
            |k: usize| ([0, 1, 2].map(|axis| i64::from(axis == k % 3) * if k < 3 { 1 } else { -1 }), 1);
        let mut faces: Vec<Face> = (0..6).map(unit).collect();
        polytope.reset(3);
        for name in 0..rng.u32(1..6) {
            let (normal, lo) = ([(); 3].map(|()| rng.i64(-4..=4)), rng.i64(-5..=2));
            let hi = lo + rng.i64(0..8);
            faces.extend([(normal, hi), (normal.map(|entry| -entry), -lo)]);
            polytope.add(
                name,
                normal.map(|entry| entry as f64).into_iter().enumerate(),
                [lo as f64, hi as f64],
            );
        }
        let vertices = vertices(&faces);
        empty += usize::from(vertices.is_empty());
        if polytope.is_empty || polytope.rows() == 0 {
            assert_eq!(polytope.is_empty, vertices.is_empty(), "round {round}");
            continue;
        }
        simplex.load(&polytope);
        for (axis, sign) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
            let least = vertices.iter().map(|vertex| sign * vertex[axis]).fold(f64::INFINITY, f64::min);
            if let End::Infeasible(row) = simplex.minimise(axis, sign) {
                assert!(
                    vertices.is_empty() && polytope.safe_bound(None, simplex.ray(row)) > 0.0,
                    "round {round}"
                );
                break;
            }
            let bound = polytope.safe_bound(Some((axis, sign)), simplex.multipliers());
            assert!(bound <= least && least - bound < 1e-9, "round {round}: {bound} for {least}");
            let wild = (0..polytope.rows()).map(|row| (row, 1e3 * (rng.f64() - 0.5)));
            assert!(polytope.safe_bound(Some((axis, sign)), wild) <= least, "round {round}");
        }
        simplex.keep_basis(&polytope);
    }
    assert!((50..550).contains(&empty));
}
