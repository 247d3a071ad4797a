//! Seeded random models. The paper describes its problems but does not list them.

use fastrand::Rng;

/// A multiple of 1/256 in `[-1, 1]`, so that its decimal text is exact.
fn number(random: &mut Rng) -> f64 {
    f64::from(random.i32(-256..=256)) / 256.0
}

/// `Σ products[i][j] x_i x_j + Σ linear[i] x_i`, over `j <= i`.
struct Quadratic {
    products: Vec<Vec<f64>>,
    linear: Vec<f64>,
}

impl Quadratic {
    fn random(random: &mut Rng, size: usize) -> Self {
        let products = (0..size).map(|i| (0..=i).map(|_| number(random)).collect()).collect();
        Self { products, linear: (0..size).map(|_| number(random)).collect() }
    }

    fn at(&self, x: &[f64]) -> f64 {
        let factor = |row: &Vec<f64>| row.iter().zip(x).map(|(a, x)| a * x).sum::<f64>();
        self.products.iter().zip(&self.linear).zip(x).map(|((row, b), x)| (factor(row) + b) * x).sum()
    }

    /// Its variables are numbered from `first`.
    fn text(&self, first: usize) -> String {
        let mut terms = Vec::new();
        for (i, (row, b)) in (first..).zip(self.products.iter().zip(&self.linear)) {
            terms.extend((first..).zip(row).map(|(j, a)| format!("({a})*x{i}*x{j}")));
            terms.push(format!("({b})*x{i}"));
        }
        terms.join(" + ")
    }

    /// The least value of `sign` times it that coordinate descent finds from many starts.
    fn least(&self, sign: f64, domains: &[[f64; 2]], random: &mut Rng) -> f64 {
        let descend = |_| {
            let mut x: Vec<f64> = domains.iter().map(|[lo, hi]| lo + (hi - lo) * random.f64()).collect();
            for (i, &[lo, hi]) in domains.iter().enumerate().cycle().take(20 * domains.len()) {
                let mut at = |own: f64| {
                    x[i] = own;
                    sign * self.at(&x)
                };
                let vertex = (at(-1.0) - at(1.0)) / (4.0 * sign * self.products[i][i]);
                let values = [lo, hi, vertex.max(lo).min(hi)].map(|own| (at(own), own));
                x[i] = values.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(lo, |best| best.1);
            }
            sign * self.at(&x)
        };
        (0..100).map(descend).fold(f64::INFINITY, f64::min)
    }
}

fn declare(domains: &[[f64; 2]]) -> String {
    let bounds = domains.iter().enumerate().map(|(i, [lo, hi])| format!("var x{i} in [{lo}, {hi}];\n"));
    bounds.collect()
}

/// One inequality on a box within `[-1, 1]^n`, which misses being feasible by a tenth of its function's range.
pub fn infeasible(random: &mut Rng, size: usize) -> String {
    let function = Quadratic::random(random, size);
    let domains: Vec<_> = (0..size).map(|_| [-number(random).abs(), number(random).abs()]).collect();
    let [least, most] = [1.0, -1.0].map(|sign| sign * function.least(sign, &domains, random));
    format!("{}{} <= {};", declare(&domains), function.text(0), least - 0.1 * (most - least))
}

/// Nine equations, each linear in three consecutive variables. The fifth also has all the squares and
/// products of `width` variables. Each domain is `2 * bound` wide, and one root is planted.
pub fn chain(random: &mut Rng, width: usize, convex: bool, bound: f64) -> String {
    const SIZE: usize = 9;
    let lower = |_| -bound * number(random).abs();
    let domains: Vec<_> = (0..SIZE).map(lower).map(|lo| [lo, lo + 2.0 * bound]).collect();
    let root: Vec<f64> = (0..SIZE).map(|_| number(random).abs()).collect();
    let mut function = Quadratic::random(random, width);
    for (i, row) in function.products.iter_mut().enumerate() {
        // A dominant diagonal is convex, and one with both signs is not.
        row[i] = if convex || i % 2 == 0 { width as f64 / 2.0 } else { -(width as f64) / 2.0 };
    }
    let mut text = declare(&domains);
    for row in 0..SIZE {
        let terms = [0, 1, 2].map(|step| (number(random), (row + step) % SIZE));
        let mut value: f64 = terms.iter().map(|&(a, i)| a * root[i]).sum();
        text += &terms.map(|(a, i)| format!("({a})*x{i}")).join(" + ");
        if row == 4 {
            text += &format!(" + {}", function.text(SIZE - width));
            value += function.at(&root[SIZE - width..]);
        }
        text += &format!(" == {value:.24};\n");
    }
    text
}
