//! Holes and alternatives: a filter from standard parts, and a drive whose ratio is one of two.
//!
//!     cargo run --example unions

use cspc::{GapFilling, Kind, Solver, Strategy, Union, csp};

csp! {
    // Resistors come in steps, and the trimmer in two ranges. The corner is to lie on 1 kHz or on 10 kHz.
    model Filter {
        var kilohms in {1, 2.2, 4.7, 10, 22, 47};
        var nanofarads in [1, 2] | [30, 80];
        let kilohertz = 1000/(2*pi*kilohms*nanofarads);
        kilohertz == 1 or kilohertz == 10;
    }
}

csp! {
    // Nobody knows which gear is in.
    model Drive {
        param ratio = [1.9, 2.1] | [4.8, 5.2];
        var motor in [0, 10000];
        motor == 1000*ratio;
    }
}

fn main() {
    let filter = Solver::new(&Filter::default());
    for design in filter.solve().boxes() {
        println!("{:4.1} kΩ with {:5.2} nF", design.kilohms.mid(), design.nanofarads.mid());
        assert_eq!(design.kind(), Kind::Unique);
    }
    // With no search at all, unions leave the same three resistors.
    let contraction = filter.strategy(Strategy::unions(GapFilling::None)).contract();
    let resistors: Union = contraction.domains()[0].iter().copied().collect();
    println!("resistors left: {resistors:.1}");
    assert!(resistors.pieces().len() == 3 && resistors.contains(10.0) && !resistors.contains(22.0));

    let drive = Drive { ratio: Drive::default().ratio | [9.5, 9.9] };
    let speeds: Union = Solver::new(&drive).solve().boxes().map(|found| found.motor).collect();
    println!("motor speeds: {speeds:.0}");
    assert!(speeds.pieces().len() == 3 && speeds.contains(5000.0) && !speeds.contains(3000.0));
}
