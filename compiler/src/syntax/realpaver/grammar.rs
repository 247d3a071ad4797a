// auto-generated: "lalrpop 0.23.2"
// sha3: 2af2a85cca9b182bd475ece87af21ef54c0c3800b4afca44a1a8be4b1e3d2954
// features: 
use cspc_interval::Binary;
use super::lexer::Token;
use super::{Form, Kind};
use crate::syntax::{Expr, Place, Tree, raised_value};
#[allow(unused_extern_crates)]
extern crate lalrpop_util as __lalrpop_util;
#[allow(unused_imports)]
use self::__lalrpop_util::state_machine as __state_machine;
#[allow(unused_extern_crates)]
extern crate alloc;

#[rustfmt::skip]
#[allow(explicit_outlives_requirements, non_snake_case, non_camel_case_types, unused_mut, unused_variables, unused_imports, unused_parens, clippy::needless_lifetimes, clippy::type_complexity, clippy::needless_return, clippy::too_many_arguments, clippy::match_single_binding, clippy::clone_on_copy, clippy::unit_arg)]
mod __parse__Item {

    use cspc_interval::Binary;
    use super::super::lexer::Token;
    use super::super::{Form, Kind};
    use crate::syntax::{Expr, Place, Tree, raised_value};
    #[allow(unused_extern_crates)]
    extern crate lalrpop_util as __lalrpop_util;
    #[allow(unused_imports)]
    use self::__lalrpop_util::state_machine as __state_machine;
    #[allow(unused_extern_crates)]
    extern crate alloc;
    use super::__ToTriple;
    #[allow(dead_code)]
    pub(crate) enum __Symbol<>
     {
        Variant0(Token),
        Variant1(u32),
        Variant2(Binary),
        Variant3(Expr),
        Variant4(Form),
        Variant5(Kind),
        Variant6(Vec<Expr>),
        Variant7(Place),
        Variant8(Option<Place>),
        Variant9(bool),
    }
    const __ACTION: &[i8] = &[
        // State 0
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 7, 2, 5, 4, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 1
        48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 2
        48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 3
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 60, 59, 57, 56,
        // State 4
        48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 5
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 6
        48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 7
        0, 0, 0, 62, 63, 0, 0, 0, 0, -55, -55, -55, -55, -55, -55, 0, 0, -55, 0, -55, 0, -55, 0, 0, 0, 0, 0, 0, -55, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 8
        0, 0, 0, -24, -24, 64, 65, 0, 0, -24, -24, -24, -24, -24, -24, 0, 0, -24, 0, -24, 0, -24, 0, 0, 0, 0, 0, 0, -24, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 9
        0, 0, 0, 0, 0, 0, 0, 0, 0, 68, 67, 69, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 27, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 10
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 11
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 12
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 13
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 14
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 15
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 16
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -59, 78, 77, 79, 0, 0, 0, 0, 0,
        // State 17
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 18
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 19
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 60, 59, 57, 56,
        // State 20
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 21
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 22
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 23
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 24
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 25
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 26
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 27
        48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 28
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 33, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 29
        48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 30
        0, 0, 0, -23, -23, 64, 65, 0, 0, -23, -23, -23, -23, -23, -23, 0, 0, -23, 0, -23, 0, -23, 0, 0, 0, 0, 0, 0, -23, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 31
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 32
        48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 33
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 14, 0, 41, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 34
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 35
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 36
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 42, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 37
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 41, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 38
        48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 39
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 110, 0, 0, 0, 0,
        // State 40
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 41
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 42
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 57, 56,
        // State 43
        48, 58, 0, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 11, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 60, 59, 57, 56,
        // State 44
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 45
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 46
        0, 0, 0, 0, 0, 0, 0, 0, 18, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 47
        0, 0, -32, -32, -32, -32, -32, -32, -32, -32, -32, -32, -32, -32, -32, 0, -32, -32, 0, -32, 0, -32, 0, 0, 0, 0, 0, 0, -32, -32, -32, -32, 0, 0, 0, 0, 0,
        // State 48
        0, 0, 0, 0, 0, 0, 0, 0, 19, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 49
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 20, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 50
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 21, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 51
        0, 0, -35, -35, -35, -35, -35, -35, 0, -35, -35, -35, -35, -35, -35, 0, 0, -35, 0, -35, 0, -35, 0, 0, 0, 0, 0, 0, -35, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 52
        0, 0, -34, -34, -34, -34, -34, -34, 0, -34, -34, -34, -34, -34, -34, 0, 24, -34, 0, -34, 0, -34, 0, 0, 0, 0, 0, 0, -34, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 53
        0, 0, 66, -54, -54, -54, -54, 25, 0, -54, -54, -54, -54, -54, -54, 0, 0, -54, 0, -54, 0, -54, 0, 0, 0, 0, 0, 0, -54, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 54
        0, 0, 0, -26, -26, -26, -26, 0, 0, -26, -26, -26, -26, -26, -26, 0, 0, -26, 0, -26, 0, -26, 0, 0, 0, 0, 0, 0, -26, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 55
        -12, -12, 0, -12, -12, 0, 0, 0, 0, 0, 0, 0, 0, -12, 0, 0, -12, 0, -12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -12, -12,
        // State 56
        -11, -11, 0, -11, -11, 0, 0, 0, 0, 0, 0, 0, 0, -11, 0, 0, -11, 0, -11, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -11, -11,
        // State 57
        0, 0, -36, -36, -36, -36, -36, -36, 0, -36, -36, -36, -36, -36, -36, 0, 0, -36, 0, -36, 0, -36, 0, 0, 0, 0, 0, 0, -36, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 58
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 28, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 59
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 29, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 60
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 30, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 61
        -3, -3, 0, -3, -3, 0, 0, 0, 0, 0, 0, 0, 0, -3, 0, 0, -3, 0, -3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -3, -3,
        // State 62
        -4, -4, 0, -4, -4, 0, 0, 0, 0, 0, 0, 0, 0, -4, 0, 0, -4, 0, -4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -4, -4,
        // State 63
        -30, -30, 0, -30, -30, 0, 0, 0, 0, 0, 0, 0, 0, -30, 0, 0, -30, 0, -30, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -30, -30,
        // State 64
        -31, -31, 0, -31, -31, 0, 0, 0, 0, 0, 0, 0, 0, -31, 0, 0, -31, 0, -31, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -31, -31,
        // State 65
        0, 0, 0, -53, -53, -53, -53, 0, 0, -53, -53, -53, -53, -53, -53, 0, 0, -53, 0, -53, 0, -53, 0, 0, 0, 0, 0, 0, -53, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 66
        -42, -42, 0, -42, -42, 0, 0, 0, 0, 0, 0, 0, 0, -42, 0, 0, -42, 0, -42, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -42, -42,
        // State 67
        -41, -41, 0, -41, -41, 0, 0, 0, 0, 0, 0, 0, 0, -41, 0, 0, -41, 0, -41, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -41, -41,
        // State 68
        -43, -43, 0, -43, -43, 0, 0, 0, 0, 0, 0, 0, 0, -43, 0, 0, -43, 0, -43, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -43, -43,
        // State 69
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 90, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 70
        0, 0, 0, -51, -51, -51, -51, 0, 0, -51, -51, -51, -51, -51, -51, 0, 0, -51, 0, -51, 0, -51, 0, 0, 0, 0, 0, 0, -51, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 71
        0, 0, 0, -50, -50, -50, -50, 0, 0, -50, -50, -50, -50, -50, -50, 0, 0, -50, 0, -50, 0, -50, 0, 0, 0, 0, 0, 0, -50, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 72
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 73
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 93, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 74
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 75
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 34, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 76
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 77
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -61, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 78
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -60, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 79
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 80
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 81
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 82
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 35, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 83
        0, 0, 0, -25, -25, -25, -25, 0, 0, -25, -25, -25, -25, -25, -25, 0, 0, -25, 0, -25, 0, -25, 0, 0, 0, 0, 0, 0, -25, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 84
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 36, 0, 0, 96, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 85
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -48, 0, 0, -48, 0, 0, 0, -48, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 86
        0, 0, 0, -52, -52, -52, -52, 0, 0, -52, -52, -52, -52, -52, -52, 0, 0, -52, 0, -52, 0, -52, 0, 0, 0, 0, 0, 0, -52, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 87
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -5, 0, -5, 0, 0, 0, 0, 0, 0, -5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 88
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -6, 0, -6, 0, 0, 0, 0, 0, 0, -6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 89
        0, 0, -37, -37, -37, -37, -37, -37, 0, -37, -37, -37, -37, -37, -37, 0, 0, -37, 0, -37, 0, -37, 0, 0, 0, 0, 0, 0, -37, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 90
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 37, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 91
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 38, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 92
        0, 0, -38, -38, -38, -38, -38, -38, 0, -38, -38, -38, -38, -38, -38, 0, 0, -38, 0, -38, 0, -38, 0, 0, 0, 0, 0, 0, -38, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 93
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -44, 0, 0, -44, 0, 0, 0, -44, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 94
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 39, 0, 0, 99, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 95
        0, 0, -39, -39, -39, -39, -39, -39, 0, -39, -39, -39, -39, -39, -39, 0, 0, -39, 0, -39, 0, -39, 0, 0, 0, 0, 0, 0, -39, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 96
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 104, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 97
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 39, 0, 0, 0, 0, 0, 0, 107, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 98
        0, 0, 0, 0, 0, 0, 0, 0, 43, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 99
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -9, 0, 0, 0, 0,
        // State 100
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -10, 0, 0, 0, 0,
        // State 101
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 112, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 102
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -49, 0, 0, -49, 0, 0, 0, -49, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 103
        0, 0, -13, -13, -13, -13, -13, -13, 0, -13, -13, -13, -13, -13, -13, -13, 0, -13, 0, -13, 0, -13, 0, 0, 0, 0, 0, 0, -13, 0, 0, 0, -13, 0, 0, 0, 0,
        // State 104
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 113, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 105
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 117, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 106
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -27, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 107
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -45, 0, 0, -45, 0, 0, 0, -45, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 108
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 109
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 119, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 110
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 36, 0, 0, 0, 0, 0, 0, 120, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 111
        0, 0, -40, -40, -40, -40, -40, -40, 0, -40, -40, -40, -40, -40, -40, 0, 0, -40, 0, -40, 0, -40, 0, 0, 0, 0, 0, 0, -40, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 112
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -8, 0, -8, 0, 0, 0, 0, 0, 0, -8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 113
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 44, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 114
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -46, 0, 0, 0, 0, 0, 0, -46, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 115
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 45, 0, 0, 0, 0, 0, 0, 121, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 116
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -7, 0, -7, 0, 0, 0, 0, 0, 0, -7, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 117
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 118
        0, 122, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 119
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -29, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -29, 0, 0, 0, 0,
        // State 120
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -28, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 121
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 125, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 122
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -33, 0, 0, 0, 0, 0, 0, -33, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 123
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -47, 0, 0, 0, 0, 0, 0, -47, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 124
        0, 126, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 125
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 127, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        // State 126
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];
    fn __action(state: i8, integer: usize) -> i8 {
        __ACTION[(state as usize) * 37 + integer]
    }
    const __EOF_ACTION: &[i8] = &[
        // State 0
        0,
        // State 1
        0,
        // State 2
        0,
        // State 3
        0,
        // State 4
        0,
        // State 5
        0,
        // State 6
        0,
        // State 7
        -55,
        // State 8
        -24,
        // State 9
        0,
        // State 10
        0,
        // State 11
        0,
        // State 12
        0,
        // State 13
        0,
        // State 14
        0,
        // State 15
        0,
        // State 16
        0,
        // State 17
        0,
        // State 18
        0,
        // State 19
        0,
        // State 20
        0,
        // State 21
        0,
        // State 22
        0,
        // State 23
        0,
        // State 24
        0,
        // State 25
        0,
        // State 26
        0,
        // State 27
        0,
        // State 28
        0,
        // State 29
        0,
        // State 30
        -23,
        // State 31
        0,
        // State 32
        0,
        // State 33
        0,
        // State 34
        0,
        // State 35
        0,
        // State 36
        0,
        // State 37
        0,
        // State 38
        0,
        // State 39
        -16,
        // State 40
        0,
        // State 41
        0,
        // State 42
        0,
        // State 43
        0,
        // State 44
        0,
        // State 45
        -62,
        // State 46
        0,
        // State 47
        -32,
        // State 48
        0,
        // State 49
        -20,
        // State 50
        0,
        // State 51
        -35,
        // State 52
        -34,
        // State 53
        -54,
        // State 54
        -26,
        // State 55
        0,
        // State 56
        0,
        // State 57
        -36,
        // State 58
        0,
        // State 59
        0,
        // State 60
        0,
        // State 61
        0,
        // State 62
        0,
        // State 63
        0,
        // State 64
        0,
        // State 65
        -53,
        // State 66
        0,
        // State 67
        0,
        // State 68
        0,
        // State 69
        0,
        // State 70
        -51,
        // State 71
        -50,
        // State 72
        0,
        // State 73
        0,
        // State 74
        -22,
        // State 75
        0,
        // State 76
        -17,
        // State 77
        0,
        // State 78
        0,
        // State 79
        -18,
        // State 80
        -14,
        // State 81
        -21,
        // State 82
        0,
        // State 83
        -25,
        // State 84
        0,
        // State 85
        0,
        // State 86
        -52,
        // State 87
        -5,
        // State 88
        -6,
        // State 89
        -37,
        // State 90
        0,
        // State 91
        0,
        // State 92
        -38,
        // State 93
        0,
        // State 94
        0,
        // State 95
        -39,
        // State 96
        0,
        // State 97
        0,
        // State 98
        0,
        // State 99
        -9,
        // State 100
        -10,
        // State 101
        0,
        // State 102
        0,
        // State 103
        -13,
        // State 104
        0,
        // State 105
        0,
        // State 106
        0,
        // State 107
        0,
        // State 108
        -15,
        // State 109
        0,
        // State 110
        0,
        // State 111
        -40,
        // State 112
        -8,
        // State 113
        0,
        // State 114
        0,
        // State 115
        0,
        // State 116
        -7,
        // State 117
        -19,
        // State 118
        0,
        // State 119
        -29,
        // State 120
        0,
        // State 121
        0,
        // State 122
        0,
        // State 123
        0,
        // State 124
        0,
        // State 125
        0,
        // State 126
        -56,
    ];
    fn __goto(state: i8, nt: usize) -> i8 {
        match nt {
            2 => 21,
            3 => match state {
                19 => 81,
                43 => 122,
                _ => 49,
            },
            4 => 39,
            5 => match state {
                5 => 15,
                _ => 50,
            },
            6 => match state {
                26 => 88,
                33 => 99,
                41 | 44 => 113,
                _ => 51,
            },
            7 => 45,
            8 => 7,
            9 => match state {
                21 => 30,
                _ => 8,
            },
            10 => 91,
            11 => 104,
            12 => match state {
                37 => 105,
                _ => 100,
            },
            13 => 22,
            14 => match state {
                6 => 16,
                1 => 46,
                2 => 48,
                4 => 60,
                27 => 90,
                29 | 32 => 93,
                38 => 107,
                _ => 52,
            },
            15 => match state {
                44 => 123,
                _ => 114,
            },
            16 => 53,
            17 => 25,
            18 => match state {
                32 => 97,
                _ => 94,
            },
            19 => 115,
            20 => match state {
                40 => 110,
                _ => 84,
            },
            21 => match state {
                11 => 70,
                12 => 71,
                22 => 83,
                24 => 86,
                _ => 54,
            },
            22 => match state {
                10 => 69,
                13 => 72,
                14 => 73,
                15 => 74,
                17 => 79,
                18 => 80,
                20 => 82,
                23 | 40 => 85,
                25 => 87,
                31 => 96,
                34 => 101,
                35 => 102,
                42 => 117,
                _ => 9,
            },
            23 => 108,
            25 => 75,
            _ => 0,
        }
    }
    #[allow(clippy::needless_raw_string_hashes)]
    const __TERMINAL: &[&str] = &[
        r###""name""###,
        r###""number""###,
        r###""raised""###,
        r###""+""###,
        r###""-""###,
        r###""*""###,
        r###""/""###,
        r###""^""###,
        r###""=""###,
        r###""==""###,
        r###""<=""###,
        r###"">=""###,
        r###""->""###,
        r###""|""###,
        r###"",""###,
        r###"":""###,
        r###""(""###,
        r###"")""###,
        r###""[""###,
        r###""]""###,
        r###""{""###,
        r###""}""###,
        r###""Constants""###,
        r###""Variables""###,
        r###""Aliases""###,
        r###""Functions""###,
        r###""Constraints""###,
        r###""Objectives""###,
        r###""in""###,
        r###""integer""###,
        r###""binary""###,
        r###""real""###,
        r###""tol""###,
        r###""table""###,
        r###""piecewise""###,
        r###""MIN""###,
        r###""MAX""###,
    ];
    fn __expected_tokens(__state: i8) -> alloc::vec::Vec<alloc::string::String> {
        __TERMINAL.iter().enumerate().filter_map(|(index, terminal)| {
            let next_state = __action(__state, index);
            if next_state == 0 {
                None
            } else {
                Some(alloc::string::ToString::to_string(terminal))
            }
        }).collect()
    }
    fn __expected_tokens_from_states<
        't,
        'a,
    >(
        __states: &[i8],
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> alloc::vec::Vec<alloc::string::String>
    where
        'a: 't,
    {
        __TERMINAL.iter().enumerate().filter_map(|(index, terminal)| {
            if __accepts(None, __states, Some(index), core::marker::PhantomData::<(&(), &())>) {
                Some(alloc::string::ToString::to_string(terminal))
            } else {
                None
            }
        }).collect()
    }
    struct __StateMachine<'t, 'a>
    where 'a: 't
    {
        tree: &'t mut Tree<'a, Kind>,
        __phantom: core::marker::PhantomData<(&'t (), &'a ())>,
    }
    impl<'t, 'a> __state_machine::ParserDefinition for __StateMachine<'t, 'a>
    where 'a: 't
    {
        type Location = u32;
        type Error = &'static str;
        type Token = Token;
        type TokenIndex = usize;
        type Symbol = __Symbol<>;
        type Success = Form;
        type StateIndex = i8;
        type Action = i8;
        type ReduceIndex = i8;
        type NonterminalIndex = usize;

        #[inline]
        fn start_location(&self) -> Self::Location {
              Default::default()
        }

        #[inline]
        fn start_state(&self) -> Self::StateIndex {
              0
        }

        #[inline]
        fn token_to_index(&self, token: &Self::Token) -> Option<usize> {
            __token_to_integer(token, core::marker::PhantomData::<(&(), &())>)
        }

        #[inline]
        fn action(&self, state: i8, integer: usize) -> i8 {
            __action(state, integer)
        }

        #[inline]
        fn error_action(&self, state: i8) -> i8 {
            __action(state, 37 - 1)
        }

        #[inline]
        fn eof_action(&self, state: i8) -> i8 {
            __EOF_ACTION[state as usize]
        }

        #[inline]
        fn goto(&self, state: i8, nt: usize) -> i8 {
            __goto(state, nt)
        }

        fn token_to_symbol(&self, token_index: usize, token: Self::Token) -> Self::Symbol {
            __token_to_symbol(token_index, token, core::marker::PhantomData::<(&(), &())>)
        }

        fn expected_tokens(&self, state: i8) -> alloc::vec::Vec<alloc::string::String> {
            __expected_tokens(state)
        }

        fn expected_tokens_from_states(&self, states: &[i8]) -> alloc::vec::Vec<alloc::string::String> {
            __expected_tokens_from_states(states, core::marker::PhantomData::<(&(), &())>)
        }

        #[inline]
        fn uses_error_recovery(&self) -> bool {
            false
        }

        #[inline]
        fn error_recovery_symbol(
            &self,
            recovery: __state_machine::ErrorRecovery<Self>,
        ) -> Self::Symbol {
            panic!("error recovery not enabled for this grammar")
        }

        fn reduce(
            &mut self,
            action: i8,
            start_location: Option<&Self::Location>,
            states: &mut alloc::vec::Vec<i8>,
            symbols: &mut alloc::vec::Vec<__state_machine::SymbolTriple<Self>>,
        ) -> Option<__state_machine::ParseResult<Self>> {
            __reduce(
                self.tree,
                action,
                start_location,
                states,
                symbols,
                core::marker::PhantomData::<(&(), &())>,
            )
        }

        fn simulate_reduce(&self, action: i8) -> __state_machine::SimulatedReduce<Self> {
            __simulate_reduce(action, core::marker::PhantomData::<(&(), &())>)
        }
    }
    fn __token_to_integer<
        't,
        'a,
    >(
        __token: &Token,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> Option<usize>
    {
        #[warn(unused_variables)]
        match __token {
            Token::Name if true => Some(0),
            Token::Number if true => Some(1),
            Token::Raised if true => Some(2),
            Token::Plus if true => Some(3),
            Token::Minus if true => Some(4),
            Token::Star if true => Some(5),
            Token::Slash if true => Some(6),
            Token::Caret if true => Some(7),
            Token::Assign if true => Some(8),
            Token::Equal if true => Some(9),
            Token::AtMost if true => Some(10),
            Token::AtLeast if true => Some(11),
            Token::Arrow if true => Some(12),
            Token::Bar if true => Some(13),
            Token::Comma if true => Some(14),
            Token::Colon if true => Some(15),
            Token::OpenRound if true => Some(16),
            Token::CloseRound if true => Some(17),
            Token::OpenSquare if true => Some(18),
            Token::CloseSquare if true => Some(19),
            Token::OpenCurly if true => Some(20),
            Token::CloseCurly if true => Some(21),
            Token::Constants if true => Some(22),
            Token::Variables if true => Some(23),
            Token::Aliases if true => Some(24),
            Token::Functions if true => Some(25),
            Token::Constraints if true => Some(26),
            Token::Objectives if true => Some(27),
            Token::In if true => Some(28),
            Token::Integer if true => Some(29),
            Token::Binary if true => Some(30),
            Token::Real if true => Some(31),
            Token::Tolerance if true => Some(32),
            Token::Table if true => Some(33),
            Token::Piecewise if true => Some(34),
            Token::Min if true => Some(35),
            Token::Max if true => Some(36),
            _ => None,
        }
    }
    fn __token_to_symbol<
        't,
        'a,
    >(
        __token_index: usize,
        __token: Token,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> __Symbol<>
    {
        #[allow(clippy::manual_range_patterns)]match __token_index {
            0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16 | 17 | 18 | 19 | 20 | 21 | 22 | 23 | 24 | 25 | 26 | 27 | 28 | 29 | 30 | 31 | 32 | 33 | 34 | 35 | 36 => __Symbol::Variant0(__token),
            _ => unreachable!(),
        }
    }
    fn __simulate_reduce<
        't,
        'a,
    >(
        __reduce_index: i8,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> __state_machine::SimulatedReduce<__StateMachine<'t, 'a>>
    where
        'a: 't,
    {
        match __reduce_index {
            0 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 0,
                    nonterminal_produced: 0,
                }
            }
            1 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 0,
                    nonterminal_produced: 1,
                }
            }
            2 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 2,
                }
            }
            3 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 2,
                }
            }
            4 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 3,
                }
            }
            5 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 3,
                }
            }
            6 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 6,
                    nonterminal_produced: 3,
                }
            }
            7 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 6,
                    nonterminal_produced: 3,
                }
            }
            8 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 4,
                }
            }
            9 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 4,
                }
            }
            10 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 5,
                }
            }
            11 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 5,
                }
            }
            12 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 5,
                    nonterminal_produced: 6,
                }
            }
            13 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 4,
                    nonterminal_produced: 7,
                }
            }
            14 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 6,
                    nonterminal_produced: 7,
                }
            }
            15 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 5,
                    nonterminal_produced: 7,
                }
            }
            16 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 7,
                }
            }
            17 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 4,
                    nonterminal_produced: 7,
                }
            }
            18 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 7,
                    nonterminal_produced: 7,
                }
            }
            19 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 2,
                    nonterminal_produced: 7,
                }
            }
            20 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 4,
                    nonterminal_produced: 7,
                }
            }
            21 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 7,
                }
            }
            22 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 8,
                }
            }
            23 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 8,
                }
            }
            24 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 9,
                }
            }
            25 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 9,
                }
            }
            26 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 10,
                }
            }
            27 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 11,
                }
            }
            28 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 12,
                }
            }
            29 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 13,
                }
            }
            30 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 13,
                }
            }
            31 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 14,
                }
            }
            32 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 15,
                }
            }
            33 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 16,
                }
            }
            34 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 16,
                }
            }
            35 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 16,
                }
            }
            36 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 16,
                }
            }
            37 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 16,
                }
            }
            38 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 4,
                    nonterminal_produced: 16,
                }
            }
            39 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 6,
                    nonterminal_produced: 16,
                }
            }
            40 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 17,
                }
            }
            41 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 17,
                }
            }
            42 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 17,
                }
            }
            43 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 18,
                }
            }
            44 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 18,
                }
            }
            45 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 19,
                }
            }
            46 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 19,
                }
            }
            47 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 20,
                }
            }
            48 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 20,
                }
            }
            49 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 2,
                    nonterminal_produced: 21,
                }
            }
            50 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 2,
                    nonterminal_produced: 21,
                }
            }
            51 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 3,
                    nonterminal_produced: 21,
                }
            }
            52 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 2,
                    nonterminal_produced: 21,
                }
            }
            53 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 21,
                }
            }
            54 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 22,
                }
            }
            55 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 6,
                    nonterminal_produced: 23,
                }
            }
            56 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 24,
                }
            }
            57 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 0,
                    nonterminal_produced: 24,
                }
            }
            58 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 0,
                    nonterminal_produced: 25,
                }
            }
            59 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 25,
                }
            }
            60 => {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop: 1,
                    nonterminal_produced: 25,
                }
            }
            61 => __state_machine::SimulatedReduce::Accept,
            _ => panic!("invalid reduction index {__reduce_index}")
        }
    }
    pub(crate) struct ItemParser {
        _priv: (),
    }

    impl Default for ItemParser { fn default() -> Self { Self::new() } }
    impl ItemParser {
        pub(crate) fn new() -> ItemParser {
            ItemParser {
                _priv: (),
            }
        }

        #[allow(dead_code)]
        pub(crate) fn parse<
            't,
            'a,
            __TOKEN: __ToTriple<'t, 'a, >,
            __TOKENS: IntoIterator<Item=__TOKEN>,
        >(
            &self,
            tree: &'t mut Tree<'a, Kind>,
            __tokens0: __TOKENS,
        ) -> Result<Form, __lalrpop_util::ParseError<u32, Token, &'static str>>
        {
            let __tokens = __tokens0.into_iter();
            let mut __tokens = __tokens.map(|t| __ToTriple::to_triple(t));
            __state_machine::Parser::drive(
                __StateMachine {
                    tree,
                    __phantom: core::marker::PhantomData::<(&(), &())>,
                },
                __tokens,
            )
        }
    }
    fn __accepts<
        't,
        'a,
    >(
        __error_state: Option<i8>,
        __states: &[i8],
        __opt_integer: Option<usize>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> bool
    where
        'a: 't,
    {
        let mut __states = __states.to_vec();
        __states.extend(__error_state);
        loop {
            let mut __states_len = __states.len();
            let __top = __states[__states_len - 1];
            let __action = match __opt_integer {
                None => __EOF_ACTION[__top as usize],
                Some(__integer) => __action(__top, __integer),
            };
            if __action == 0 { return false; }
            if __action > 0 { return true; }
            let (__to_pop, __nt) = match __simulate_reduce(-(__action + 1), core::marker::PhantomData::<(&(), &())>) {
                __state_machine::SimulatedReduce::Reduce {
                    states_to_pop, nonterminal_produced
                } => (states_to_pop, nonterminal_produced),
                __state_machine::SimulatedReduce::Accept => return true,
            };
            __states_len -= __to_pop;
            __states.truncate(__states_len);
            let __top = __states[__states_len - 1];
            let __next_state = __goto(__top, __nt);
            __states.push(__next_state);
        }
    }
    fn __reduce<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __action: i8,
        __lookahead_start: Option<&u32>,
        __states: &mut alloc::vec::Vec<i8>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> Option<Result<Form,__lalrpop_util::ParseError<u32, Token, &'static str>>>
    {
        let (__pop_states, __nonterminal) = match __action {
            0 => {
                __reduce0(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            1 => {
                __reduce1(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            2 => {
                __reduce2(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            3 => {
                __reduce3(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            4 => {
                __reduce4(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            5 => {
                __reduce5(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            6 => {
                __reduce6(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            7 => {
                __reduce7(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            8 => {
                __reduce8(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            9 => {
                __reduce9(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            10 => {
                __reduce10(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            11 => {
                __reduce11(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            12 => {
                __reduce12(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            13 => {
                __reduce13(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            14 => {
                __reduce14(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            15 => {
                __reduce15(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            16 => {
                __reduce16(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            17 => {
                __reduce17(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            18 => {
                __reduce18(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            19 => {
                __reduce19(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            20 => {
                __reduce20(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            21 => {
                __reduce21(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            22 => {
                __reduce22(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            23 => {
                __reduce23(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            24 => {
                __reduce24(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            25 => {
                __reduce25(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            26 => {
                __reduce26(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            27 => {
                __reduce27(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            28 => {
                __reduce28(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            29 => {
                __reduce29(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            30 => {
                __reduce30(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            31 => {
                __reduce31(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            32 => {
                __reduce32(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            33 => {
                __reduce33(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            34 => {
                __reduce34(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            35 => {
                __reduce35(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            36 => {
                __reduce36(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            37 => {
                __reduce37(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            38 => {
                __reduce38(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            39 => {
                __reduce39(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            40 => {
                __reduce40(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            41 => {
                __reduce41(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            42 => {
                __reduce42(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            43 => {
                __reduce43(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            44 => {
                __reduce44(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            45 => {
                __reduce45(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            46 => {
                __reduce46(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            47 => {
                __reduce47(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            48 => {
                __reduce48(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            49 => {
                __reduce49(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            50 => {
                __reduce50(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            51 => {
                __reduce51(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            52 => {
                __reduce52(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            53 => {
                __reduce53(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            54 => {
                __reduce54(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            55 => {
                __reduce55(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            56 => {
                __reduce56(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            57 => {
                __reduce57(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            58 => {
                __reduce58(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            59 => {
                __reduce59(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            60 => {
                __reduce60(tree, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
            }
            61 => {
                // __Item = Item => ActionFn(0);
                let __sym0 = __pop_Variant4(__symbols);
                let __start = __sym0.0.clone();
                let __end = __sym0.2.clone();
                let __nt = super::__action0::<>(tree, __sym0);
                return Some(Ok(__nt));
            }
            _ => panic!("invalid action code {__action}")
        };
        let __states_len = __states.len();
        __states.truncate(__states_len - __pop_states);
        let __state = *__states.last().unwrap();
        let __next_state = __goto(__state, __nonterminal);
        __states.push(__next_state);
        None
    }
    #[inline(never)]
    fn __symbol_type_mismatch() -> ! {
        panic!("symbol type mismatch")
    }
    fn __pop_Variant2<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, Binary, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant2(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant3<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, Expr, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant3(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant4<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, Form, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant4(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant5<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, Kind, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant5(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant8<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, Option<Place>, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant8(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant7<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, Place, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant7(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant0<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, Token, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant0(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant6<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, Vec<Expr>, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant6(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant9<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, bool, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant9(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __pop_Variant1<
    >(
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>
    ) -> (u32, u32, u32)
     {
        match __symbols.pop() {
            Some((__l, __Symbol::Variant1(__v), __r)) => (__l, __v, __r),
            _ => __symbol_type_mismatch()
        }
    }
    fn __reduce0<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // @L =  => ActionFn(53);
        let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
        let __end = __start.clone();
        let __nt = super::__action53::<>(tree, &__start, &__end);
        __symbols.push((__start, __Symbol::Variant1(__nt), __end));
        (0, 0)
    }
    fn __reduce1<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // @R =  => ActionFn(52);
        let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
        let __end = __start.clone();
        let __nt = super::__action52::<>(tree, &__start, &__end);
        __symbols.push((__start, __Symbol::Variant1(__nt), __end));
        (0, 1)
    }
    fn __reduce2<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Additive = "+" => ActionFn(38);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action38::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant2(__nt), __end));
        (1, 2)
    }
    fn __reduce3<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Additive = "-" => ActionFn(39);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action39::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant2(__nt), __end));
        (1, 2)
    }
    fn __reduce4<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Constraint = Sum, Relation, Sum => ActionFn(15);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant5(__symbols);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action15::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 3)
    }
    fn __reduce5<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Constraint = Sum, "in", Interval => ActionFn(16);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action16::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 3)
    }
    fn __reduce6<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Constraint = "table", "(", List<Name>, ",", List<Sum>, ")" => ActionFn(76);
        assert!(__symbols.len() >= 6);
        let __sym5 = __pop_Variant0(__symbols);
        let __sym4 = __pop_Variant3(__symbols);
        let __sym3 = __pop_Variant0(__symbols);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym5.2.clone();
        let __nt = super::__action76::<>(tree, __sym0, __sym1, __sym2, __sym3, __sym4, __sym5);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (6, 3)
    }
    fn __reduce7<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Constraint = "piecewise", "(", Name, ",", List<Piece>, ")" => ActionFn(77);
        assert!(__symbols.len() >= 6);
        let __sym5 = __pop_Variant0(__symbols);
        let __sym4 = __pop_Variant3(__symbols);
        let __sym3 = __pop_Variant0(__symbols);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym5.2.clone();
        let __nt = super::__action77::<>(tree, __sym0, __sym1, __sym2, __sym3, __sym4, __sym5);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (6, 3)
    }
    fn __reduce8<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Domain = Interval => ActionFn(12);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action12::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 4)
    }
    fn __reduce9<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Domain = List<Sum> => ActionFn(13);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action13::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 4)
    }
    fn __reduce10<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Extreme = "MIN" => ActionFn(42);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action42::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant2(__nt), __end));
        (1, 5)
    }
    fn __reduce11<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Extreme = "MAX" => ActionFn(43);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action43::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant2(__nt), __end));
        (1, 5)
    }
    fn __reduce12<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Interval = "[", Sum, ",", Sum, "]" => ActionFn(78);
        assert!(__symbols.len() >= 5);
        let __sym4 = __pop_Variant0(__symbols);
        let __sym3 = __pop_Variant3(__symbols);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym4.2.clone();
        let __nt = super::__action78::<>(tree, __sym0, __sym1, __sym2, __sym3, __sym4);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (5, 6)
    }
    fn __reduce13<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Constants", Name, "=", Sum => ActionFn(1);
        assert!(__symbols.len() >= 4);
        let __sym3 = __pop_Variant3(__symbols);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym3.2.clone();
        let __nt = super::__action1::<>(tree, __sym0, __sym1, __sym2, __sym3);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (4, 7)
    }
    fn __reduce14<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Variables", Name, Type, "in", Domain, Tolerance => ActionFn(92);
        assert!(__symbols.len() >= 6);
        let __sym5 = __pop_Variant7(__symbols);
        let __sym4 = __pop_Variant3(__symbols);
        let __sym3 = __pop_Variant0(__symbols);
        let __sym2 = __pop_Variant9(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym5.2.clone();
        let __nt = super::__action92::<>(tree, __sym0, __sym1, __sym2, __sym3, __sym4, __sym5);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (6, 7)
    }
    fn __reduce15<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Variables", Name, Type, "in", Domain => ActionFn(93);
        assert!(__symbols.len() >= 5);
        let __sym4 = __pop_Variant3(__symbols);
        let __sym3 = __pop_Variant0(__symbols);
        let __sym2 = __pop_Variant9(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym4.2.clone();
        let __nt = super::__action93::<>(tree, __sym0, __sym1, __sym2, __sym3, __sym4);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (5, 7)
    }
    fn __reduce16<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Variables", Name, "binary" => ActionFn(3);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action3::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (3, 7)
    }
    fn __reduce17<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Aliases", Name, "=", Sum => ActionFn(4);
        assert!(__symbols.len() >= 4);
        let __sym3 = __pop_Variant3(__symbols);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym3.2.clone();
        let __nt = super::__action4::<>(tree, __sym0, __sym1, __sym2, __sym3);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (4, 7)
    }
    fn __reduce18<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Functions", Name, "(", Several<Name>, ")", "=", Sum => ActionFn(5);
        assert!(__symbols.len() >= 7);
        let __sym6 = __pop_Variant3(__symbols);
        let __sym5 = __pop_Variant0(__symbols);
        let __sym4 = __pop_Variant0(__symbols);
        let __sym3 = __pop_Variant6(__symbols);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym6.2.clone();
        let __nt = super::__action5::<>(tree, __sym0, __sym1, __sym2, __sym3, __sym4, __sym5, __sym6);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (7, 7)
    }
    fn __reduce19<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Constraints", Constraint => ActionFn(6);
        assert!(__symbols.len() >= 2);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym1.2.clone();
        let __nt = super::__action6::<>(tree, __sym0, __sym1);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (2, 7)
    }
    fn __reduce20<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Constraints", Constraint, "->", Constraint => ActionFn(7);
        assert!(__symbols.len() >= 4);
        let __sym3 = __pop_Variant3(__symbols);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym3.2.clone();
        let __nt = super::__action7::<>(tree, __sym0, __sym1, __sym2, __sym3);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (4, 7)
    }
    fn __reduce21<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Item = "Objectives", Extreme, Sum => ActionFn(8);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant2(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action8::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant4(__nt), __end));
        (3, 7)
    }
    fn __reduce22<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Left<Additive, Left<Multiplicative, Signed>> = Left<Additive, Left<Multiplicative, Signed>>, Additive, Left<Multiplicative, Signed> => ActionFn(46);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant2(__symbols);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action46::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 8)
    }
    fn __reduce23<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Left<Additive, Left<Multiplicative, Signed>> = Left<Multiplicative, Signed> => ActionFn(47);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action47::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 8)
    }
    fn __reduce24<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Left<Multiplicative, Signed> = Left<Multiplicative, Signed>, Multiplicative, Signed => ActionFn(48);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant2(__symbols);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action48::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 9)
    }
    fn __reduce25<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Left<Multiplicative, Signed> = Signed => ActionFn(49);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action49::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 9)
    }
    fn __reduce26<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // List<Name> = "{", Several<Name>, "}" => ActionFn(79);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant6(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action79::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 10)
    }
    fn __reduce27<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // List<Piece> = "{", Several<Piece>, "}" => ActionFn(80);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant6(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action80::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 11)
    }
    fn __reduce28<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // List<Sum> = "{", Several<Sum>, "}" => ActionFn(81);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant6(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action81::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 12)
    }
    fn __reduce29<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Multiplicative = "*" => ActionFn(40);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action40::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant2(__nt), __end));
        (1, 13)
    }
    fn __reduce30<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Multiplicative = "/" => ActionFn(41);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action41::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant2(__nt), __end));
        (1, 13)
    }
    fn __reduce31<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Name = "name" => ActionFn(82);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action82::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 14)
    }
    fn __reduce32<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Piece = Interval, ":", Constraint => ActionFn(19);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action19::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 15)
    }
    fn __reduce33<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Primary = Name => ActionFn(26);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action26::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 16)
    }
    fn __reduce34<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Primary = Interval => ActionFn(27);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action27::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 16)
    }
    fn __reduce35<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Primary = "number" => ActionFn(83);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action83::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 16)
    }
    fn __reduce36<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Primary = "(", Sum, ")" => ActionFn(84);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action84::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 16)
    }
    fn __reduce37<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Primary = "|", Sum, "|" => ActionFn(85);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action85::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 16)
    }
    fn __reduce38<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Primary = Name, "(", Several<Sum>, ")" => ActionFn(86);
        assert!(__symbols.len() >= 4);
        let __sym3 = __pop_Variant0(__symbols);
        let __sym2 = __pop_Variant6(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym3.2.clone();
        let __nt = super::__action86::<>(tree, __sym0, __sym1, __sym2, __sym3);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (4, 16)
    }
    fn __reduce39<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Primary = Extreme, "(", Sum, ",", Sum, ")" => ActionFn(87);
        assert!(__symbols.len() >= 6);
        let __sym5 = __pop_Variant0(__symbols);
        let __sym4 = __pop_Variant3(__symbols);
        let __sym3 = __pop_Variant0(__symbols);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant2(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym5.2.clone();
        let __nt = super::__action87::<>(tree, __sym0, __sym1, __sym2, __sym3, __sym4, __sym5);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (6, 16)
    }
    fn __reduce40<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Relation = "==" => ActionFn(35);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action35::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant5(__nt), __end));
        (1, 17)
    }
    fn __reduce41<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Relation = "<=" => ActionFn(36);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action36::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant5(__nt), __end));
        (1, 17)
    }
    fn __reduce42<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Relation = ">=" => ActionFn(37);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action37::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant5(__nt), __end));
        (1, 17)
    }
    fn __reduce43<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Several<Name> = Name => ActionFn(55);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action55::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant6(__nt), __end));
        (1, 18)
    }
    fn __reduce44<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Several<Name> = Several<Name>, ",", Name => ActionFn(56);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant6(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action56::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant6(__nt), __end));
        (3, 18)
    }
    fn __reduce45<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Several<Piece> = Piece => ActionFn(59);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action59::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant6(__nt), __end));
        (1, 19)
    }
    fn __reduce46<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Several<Piece> = Several<Piece>, ",", Piece => ActionFn(60);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant6(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action60::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant6(__nt), __end));
        (3, 19)
    }
    fn __reduce47<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Several<Sum> = Sum => ActionFn(44);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action44::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant6(__nt), __end));
        (1, 20)
    }
    fn __reduce48<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Several<Sum> = Several<Sum>, ",", Sum => ActionFn(45);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant6(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action45::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant6(__nt), __end));
        (3, 20)
    }
    fn __reduce49<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Signed = "-", Signed => ActionFn(88);
        assert!(__symbols.len() >= 2);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym1.2.clone();
        let __nt = super::__action88::<>(tree, __sym0, __sym1);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (2, 21)
    }
    fn __reduce50<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Signed = "+", Signed => ActionFn(89);
        assert!(__symbols.len() >= 2);
        let __sym1 = __pop_Variant3(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym1.2.clone();
        let __nt = super::__action89::<>(tree, __sym0, __sym1);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (2, 21)
    }
    fn __reduce51<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Signed = Primary, "^", Signed => ActionFn(23);
        assert!(__symbols.len() >= 3);
        let __sym2 = __pop_Variant3(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym2.2.clone();
        let __nt = super::__action23::<>(tree, __sym0, __sym1, __sym2);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (3, 21)
    }
    fn __reduce52<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Signed = Primary, "raised" => ActionFn(90);
        assert!(__symbols.len() >= 2);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym1.2.clone();
        let __nt = super::__action90::<>(tree, __sym0, __sym1);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (2, 21)
    }
    fn __reduce53<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Signed = Primary => ActionFn(25);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action25::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 21)
    }
    fn __reduce54<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Sum = Left<Additive, Left<Multiplicative, Signed>> => ActionFn(20);
        let __sym0 = __pop_Variant3(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action20::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant3(__nt), __end));
        (1, 22)
    }
    fn __reduce55<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Tolerance = "tol", "(", "number", ",", "number", ")" => ActionFn(91);
        assert!(__symbols.len() >= 6);
        let __sym5 = __pop_Variant0(__symbols);
        let __sym4 = __pop_Variant0(__symbols);
        let __sym3 = __pop_Variant0(__symbols);
        let __sym2 = __pop_Variant0(__symbols);
        let __sym1 = __pop_Variant0(__symbols);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym5.2.clone();
        let __nt = super::__action91::<>(tree, __sym0, __sym1, __sym2, __sym3, __sym4, __sym5);
        __symbols.push((__start, __Symbol::Variant7(__nt), __end));
        (6, 23)
    }
    fn __reduce56<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Tolerance? = Tolerance => ActionFn(57);
        let __sym0 = __pop_Variant7(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action57::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant8(__nt), __end));
        (1, 24)
    }
    fn __reduce57<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Tolerance? =  => ActionFn(58);
        let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
        let __end = __start.clone();
        let __nt = super::__action58::<>(tree, &__start, &__end);
        __symbols.push((__start, __Symbol::Variant8(__nt), __end));
        (0, 24)
    }
    fn __reduce58<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Type =  => ActionFn(9);
        let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
        let __end = __start.clone();
        let __nt = super::__action9::<>(tree, &__start, &__end);
        __symbols.push((__start, __Symbol::Variant9(__nt), __end));
        (0, 25)
    }
    fn __reduce59<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Type = "real" => ActionFn(10);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action10::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant9(__nt), __end));
        (1, 25)
    }
    fn __reduce60<
        't,
        'a,
    >(
        tree: &'t mut Tree<'a, Kind>,
        __lookahead_start: Option<&u32>,
        __symbols: &mut alloc::vec::Vec<(u32,__Symbol<>,u32)>,
        _: core::marker::PhantomData<(&'t (), &'a ())>,
    ) -> (usize, usize)
    {
        // Type = "integer" => ActionFn(11);
        let __sym0 = __pop_Variant0(__symbols);
        let __start = __sym0.0.clone();
        let __end = __sym0.2.clone();
        let __nt = super::__action11::<>(tree, __sym0);
        __symbols.push((__start, __Symbol::Variant9(__nt), __end));
        (1, 25)
    }
}
#[allow(unused_imports)]
pub(crate) use self::__parse__Item::ItemParser;

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action0<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Form, u32),
) -> Form
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action1<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, _, _): (u32, Token, u32),
    (_, name, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, value, _): (u32, Expr, u32),
) -> Form
{
    Form::Constant { name, value }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action2<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, _, _): (u32, Token, u32),
    (_, name, _): (u32, Expr, u32),
    (_, integer, _): (u32, bool, u32),
    (_, _, _): (u32, Token, u32),
    (_, domain, _): (u32, Expr, u32),
    (_, tolerance, _): (u32, Option<Place>, u32),
) -> Form
{
    Form::Variable { name, integer, domain: Some(domain), tolerance }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action3<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, _, _): (u32, Token, u32),
    (_, name, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
) -> Form
{
    Form::Variable { name, integer: true, domain: None, tolerance: None }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action4<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, _, _): (u32, Token, u32),
    (_, name, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, value, _): (u32, Expr, u32),
) -> Form
{
    Form::Alias { name, value }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action5<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, _, _): (u32, Token, u32),
    (_, name, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, parameters, _): (u32, Vec<Expr>, u32),
    (_, _, _): (u32, Token, u32),
    (_, _, _): (u32, Token, u32),
    (_, body, _): (u32, Expr, u32),
) -> Form
{
    Form::Function { name, parameters, body }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action6<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, _, _): (u32, Token, u32),
    (_, __0, _): (u32, Expr, u32),
) -> Form
{
    Form::Constraint(__0)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action7<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, _, _): (u32, Token, u32),
    (_, guard, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, rest, _): (u32, Expr, u32),
) -> Form
{
    Form::Constraint(tree.infix(Kind::Implies, guard, rest))
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action8<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, _, _): (u32, Token, u32),
    (_, sense, _): (u32, Binary, u32),
    (_, value, _): (u32, Expr, u32),
) -> Form
{
    Form::Objective { maximize: sense == Binary::Max, value }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action9<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __lookbehind: &u32,
    __lookahead: &u32,
) -> bool
{
    false
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action10<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> bool
{
    false
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action11<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> bool
{
    true
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action12<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Expr
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action13<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Expr
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action14<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, _, _): (u32, Token, u32),
    (_, _, _): (u32, Token, u32),
    (_, _, _): (u32, Token, u32),
    (_, _, _): (u32, Token, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Place
{
    Place { start, end }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action15<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, left, _): (u32, Expr, u32),
    (_, kind, _): (u32, Kind, u32),
    (_, right, _): (u32, Expr, u32),
) -> Expr
{
    tree.infix(kind, left, right)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action16<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, left, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, right, _): (u32, Expr, u32),
) -> Expr
{
    tree.infix(Kind::In, left, right)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action17<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, _, _): (u32, Token, u32),
    (_, names, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, values, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Table, start, end, &[names, values])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action18<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, _, _): (u32, Token, u32),
    (_, name, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, pieces, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Piecewise, start, end, &[name, pieces])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action19<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, range, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, rest, _): (u32, Expr, u32),
) -> Expr
{
    tree.infix(Kind::Piece, range, rest)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action20<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Expr
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action21<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, operand, _): (u32, Expr, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Negate, start, end, &[operand])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action22<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, operand, _): (u32, Expr, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Group, start, end, &[operand])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action23<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, base, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, exponent, _): (u32, Expr, u32),
) -> Expr
{
    tree.infix(Kind::Arithmetic(Binary::Pow), base, exponent)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action24<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, base, _): (u32, Expr, u32),
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    {
        let exponent = raised_value(Place { start, end }.of(tree.source)).unwrap_or_default();
        tree.postfix(Kind::Raised(exponent), base, &[], end)
    }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action25<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Expr
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action26<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Expr
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action27<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Expr
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action28<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Number, start, end, &[])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action29<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, inner, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Group, start, end, &[inner])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action30<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, inner, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Bars, start, end, &[inner])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action31<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, name, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, arguments, _): (u32, Vec<Expr>, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.postfix(Kind::Call, name, &arguments, end)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action32<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, operation, _): (u32, Binary, u32),
    (_, _, _): (u32, Token, u32),
    (_, a, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, b, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Arithmetic(operation), start, end, &[a, b])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action33<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, low, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, high, _): (u32, Expr, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::Interval, start, end, &[low, high])
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action34<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    {
    let symbol = tree.intern(Place { start, end });
    tree.add(Kind::Name(symbol), start, end, &[])
}
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action35<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Kind
{
    Kind::Equal
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action36<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Kind
{
    Kind::AtMost
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action37<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Kind
{
    Kind::AtLeast
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action38<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Binary
{
    Binary::Add
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action39<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Binary
{
    Binary::Sub
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action40<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Binary
{
    Binary::Mul
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action41<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Binary
{
    Binary::Div
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action42<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Binary
{
    Binary::Min
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action43<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Token, u32),
) -> Binary
{
    Binary::Max
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action44<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Vec<Expr>
{
    vec![__0]
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action45<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, mut list, _): (u32, Vec<Expr>, u32),
    (_, _, _): (u32, Token, u32),
    (_, last, _): (u32, Expr, u32),
) -> Vec<Expr>
{
    { list.push(last); list }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action46<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, left, _): (u32, Expr, u32),
    (_, operation, _): (u32, Binary, u32),
    (_, right, _): (u32, Expr, u32),
) -> Expr
{
    tree.infix(Kind::Arithmetic(operation), left, right)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action47<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Expr
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action48<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, left, _): (u32, Expr, u32),
    (_, operation, _): (u32, Binary, u32),
    (_, right, _): (u32, Expr, u32),
) -> Expr
{
    tree.infix(Kind::Arithmetic(operation), left, right)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action49<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Expr
{
    __0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action50<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, entries, _): (u32, Vec<Expr>, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::List, start, end, &entries)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action51<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, entries, _): (u32, Vec<Expr>, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::List, start, end, &entries)
}

#[allow(unused_variables)]
#[allow(clippy::needless_lifetimes)]
fn __action52<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __lookbehind: &u32,
    __lookahead: &u32,
) -> u32
{
    *__lookbehind
}

#[allow(unused_variables)]
#[allow(clippy::needless_lifetimes)]
fn __action53<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __lookbehind: &u32,
    __lookahead: &u32,
) -> u32
{
    *__lookahead
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action54<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, start, _): (u32, u32, u32),
    (_, _, _): (u32, Token, u32),
    (_, entries, _): (u32, Vec<Expr>, u32),
    (_, _, _): (u32, Token, u32),
    (_, end, _): (u32, u32, u32),
) -> Expr
{
    tree.add(Kind::List, start, end, &entries)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action55<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Vec<Expr>
{
    vec![__0]
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action56<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, mut list, _): (u32, Vec<Expr>, u32),
    (_, _, _): (u32, Token, u32),
    (_, last, _): (u32, Expr, u32),
) -> Vec<Expr>
{
    { list.push(last); list }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action57<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Place, u32),
) -> Option<Place>
{
    Some(__0)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action58<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __lookbehind: &u32,
    __lookahead: &u32,
) -> Option<Place>
{
    None
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action59<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, __0, _): (u32, Expr, u32),
) -> Vec<Expr>
{
    vec![__0]
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action60<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    (_, mut list, _): (u32, Vec<Expr>, u32),
    (_, _, _): (u32, Token, u32),
    (_, last, _): (u32, Expr, u32),
) -> Vec<Expr>
{
    { list.push(last); list }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action61<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Token, u32),
    __2: (u32, Expr, u32),
    __3: (u32, Token, u32),
    __4: (u32, Expr, u32),
    __5: (u32, Token, u32),
    __6: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action17(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
        __6,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action62<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Token, u32),
    __2: (u32, Expr, u32),
    __3: (u32, Token, u32),
    __4: (u32, Expr, u32),
    __5: (u32, Token, u32),
    __6: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action18(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
        __6,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action63<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, Token, u32),
    __3: (u32, Expr, u32),
    __4: (u32, Token, u32),
    __5: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action33(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action64<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Vec<Expr>, u32),
    __2: (u32, Token, u32),
    __3: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action51(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action65<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Vec<Expr>, u32),
    __2: (u32, Token, u32),
    __3: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action50(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action66<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Vec<Expr>, u32),
    __2: (u32, Token, u32),
    __3: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action54(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action67<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action34(
        tree,
        __temp0,
        __0,
        __1,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action68<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action28(
        tree,
        __temp0,
        __0,
        __1,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action69<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, Token, u32),
    __3: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action29(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action70<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, Token, u32),
    __3: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action30(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action71<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Binary, u32),
    __1: (u32, Token, u32),
    __2: (u32, Expr, u32),
    __3: (u32, Token, u32),
    __4: (u32, Expr, u32),
    __5: (u32, Token, u32),
    __6: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action32(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
        __6,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action72<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action21(
        tree,
        __temp0,
        __0,
        __1,
        __2,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action73<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action22(
        tree,
        __temp0,
        __0,
        __1,
        __2,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action74<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Expr, u32),
    __1: (u32, Token, u32),
    __2: (u32, u32, u32),
) -> Expr
{
    let __start0 = __0.2.clone();
    let __end0 = __1.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action24(
        tree,
        __0,
        __temp0,
        __1,
        __2,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action75<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Token, u32),
    __2: (u32, Token, u32),
    __3: (u32, Token, u32),
    __4: (u32, Token, u32),
    __5: (u32, Token, u32),
    __6: (u32, u32, u32),
) -> Place
{
    let __start0 = __0.0.clone();
    let __end0 = __0.0.clone();
    let __temp0 = __action53(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action14(
        tree,
        __temp0,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
        __6,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action76<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Token, u32),
    __2: (u32, Expr, u32),
    __3: (u32, Token, u32),
    __4: (u32, Expr, u32),
    __5: (u32, Token, u32),
) -> Expr
{
    let __start0 = __5.2.clone();
    let __end0 = __5.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action61(
        tree,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action77<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Token, u32),
    __2: (u32, Expr, u32),
    __3: (u32, Token, u32),
    __4: (u32, Expr, u32),
    __5: (u32, Token, u32),
) -> Expr
{
    let __start0 = __5.2.clone();
    let __end0 = __5.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action62(
        tree,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action78<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, Token, u32),
    __3: (u32, Expr, u32),
    __4: (u32, Token, u32),
) -> Expr
{
    let __start0 = __4.2.clone();
    let __end0 = __4.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action63(
        tree,
        __0,
        __1,
        __2,
        __3,
        __4,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action79<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Vec<Expr>, u32),
    __2: (u32, Token, u32),
) -> Expr
{
    let __start0 = __2.2.clone();
    let __end0 = __2.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action64(
        tree,
        __0,
        __1,
        __2,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action80<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Vec<Expr>, u32),
    __2: (u32, Token, u32),
) -> Expr
{
    let __start0 = __2.2.clone();
    let __end0 = __2.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action65(
        tree,
        __0,
        __1,
        __2,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action81<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Vec<Expr>, u32),
    __2: (u32, Token, u32),
) -> Expr
{
    let __start0 = __2.2.clone();
    let __end0 = __2.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action66(
        tree,
        __0,
        __1,
        __2,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action82<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
) -> Expr
{
    let __start0 = __0.2.clone();
    let __end0 = __0.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action67(
        tree,
        __0,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action83<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
) -> Expr
{
    let __start0 = __0.2.clone();
    let __end0 = __0.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action68(
        tree,
        __0,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action84<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, Token, u32),
) -> Expr
{
    let __start0 = __2.2.clone();
    let __end0 = __2.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action69(
        tree,
        __0,
        __1,
        __2,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action85<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, Token, u32),
) -> Expr
{
    let __start0 = __2.2.clone();
    let __end0 = __2.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action70(
        tree,
        __0,
        __1,
        __2,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action86<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Expr, u32),
    __1: (u32, Token, u32),
    __2: (u32, Vec<Expr>, u32),
    __3: (u32, Token, u32),
) -> Expr
{
    let __start0 = __3.2.clone();
    let __end0 = __3.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action31(
        tree,
        __0,
        __1,
        __2,
        __3,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action87<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Binary, u32),
    __1: (u32, Token, u32),
    __2: (u32, Expr, u32),
    __3: (u32, Token, u32),
    __4: (u32, Expr, u32),
    __5: (u32, Token, u32),
) -> Expr
{
    let __start0 = __5.2.clone();
    let __end0 = __5.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action71(
        tree,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action88<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
) -> Expr
{
    let __start0 = __1.2.clone();
    let __end0 = __1.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action72(
        tree,
        __0,
        __1,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action89<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
) -> Expr
{
    let __start0 = __1.2.clone();
    let __end0 = __1.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action73(
        tree,
        __0,
        __1,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action90<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Expr, u32),
    __1: (u32, Token, u32),
) -> Expr
{
    let __start0 = __1.2.clone();
    let __end0 = __1.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action74(
        tree,
        __0,
        __1,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action91<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Token, u32),
    __2: (u32, Token, u32),
    __3: (u32, Token, u32),
    __4: (u32, Token, u32),
    __5: (u32, Token, u32),
) -> Place
{
    let __start0 = __5.2.clone();
    let __end0 = __5.2.clone();
    let __temp0 = __action52(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action75(
        tree,
        __0,
        __1,
        __2,
        __3,
        __4,
        __5,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action92<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, bool, u32),
    __3: (u32, Token, u32),
    __4: (u32, Expr, u32),
    __5: (u32, Place, u32),
) -> Form
{
    let __start0 = __5.0.clone();
    let __end0 = __5.2.clone();
    let __temp0 = __action57(
        tree,
        __5,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action2(
        tree,
        __0,
        __1,
        __2,
        __3,
        __4,
        __temp0,
    )
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action93<
    't,
    'a,
>(
    tree: &'t mut Tree<'a, Kind>,
    __0: (u32, Token, u32),
    __1: (u32, Expr, u32),
    __2: (u32, bool, u32),
    __3: (u32, Token, u32),
    __4: (u32, Expr, u32),
) -> Form
{
    let __start0 = __4.2.clone();
    let __end0 = __4.2.clone();
    let __temp0 = __action58(
        tree,
        &__start0,
        &__end0,
    );
    let __temp0 = (__start0, __temp0, __end0);
    __action2(
        tree,
        __0,
        __1,
        __2,
        __3,
        __4,
        __temp0,
    )
}

#[allow(clippy::type_complexity, dead_code)]
pub(crate) trait __ToTriple<'t, 'a, >
{
    fn to_triple(self) -> Result<(u32,Token,u32), __lalrpop_util::ParseError<u32, Token, &'static str>>;
}

impl<'t, 'a, > __ToTriple<'t, 'a, > for (u32, Token, u32)
{
    fn to_triple(self) -> Result<(u32,Token,u32), __lalrpop_util::ParseError<u32, Token, &'static str>> {
        Ok(self)
    }
}
impl<'t, 'a, > __ToTriple<'t, 'a, > for Result<(u32, Token, u32), &'static str>
{
    fn to_triple(self) -> Result<(u32,Token,u32), __lalrpop_util::ParseError<u32, Token, &'static str>> {
        self.map_err(|error| __lalrpop_util::ParseError::User { error })
    }
}
