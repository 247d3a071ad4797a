//! The throughput of single operations.

use std::hint::black_box;

use cspc_interval::{Lanes, Pack, Visitor};

use crate::{PACKS, best_of, on_each_type, random_packs};

#[derive(Clone, Copy)]
struct Operations<'a> {
    operands: &'a [Pack],
}

impl Visitor for Operations<'_> {
    type Output = Vec<(&'static str, f64)>;

    fn visit<L: Lanes>(self) -> Self::Output {
        let mut output = Pack::default();
        macro_rules! times {
            (|$x:ident, $y:ident, $z:ident| $($operation:expr),+) => {
                vec![$((stringify!($operation), best_of(30, || L::vectorize(#[inline(always)] || {
                    for operands in self.operands.chunks_exact(3) {
                        for part in 0..L::PARTS {
                            #[allow(unused_variables)]
                            let ($x, $y, $z) = (
                                L::load(&operands[0], part), L::load(&operands[1], part), L::load(&operands[2], part),
                            );
                            $operation.store(black_box(&mut output), part);
                        }
                    }
                })))),+]
            };
        }
        times!(
            |x, y, z| x + y,
            x * y,
            x / y,
            x.sqr(),
            x.mul_backward(y, z),
            x.sqr_backward(z),
            x.powi(3),
            x.powi_backward(3, z),
            x.powi_backward(5, z),
            x.exp(),
            x.ln(),
            x.sin(),
            x.sin_backward(z),
            x.tanh(),
            x.atan()
        )
    }
}

pub fn report() {
    let columns = on_each_type(Operations { operands: &random_packs(3 * PACKS, 2.0) });
    // inari's elementary functions need GMP, so its column would mostly repeat that of `Interval`.
    let columns = &columns[1..];
    print!("{:24}", "ns an interval");
    columns.iter().for_each(|(name, _)| print!("{name:>10}"));
    for (row, (operation, _)) in columns[0].1.iter().enumerate() {
        print!("\n{operation:24}");
        columns.iter().for_each(|(_, times)| print!("{:10.1}", times[row].1));
    }
    println!();
}
