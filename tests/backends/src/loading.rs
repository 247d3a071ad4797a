//! Models read at run time.

use cspc_interval::Interval;
use cspc_vm::{ErrorKind, Loaded};

fn loaded() -> Loaded {
    Loaded::parse("param radius = 1; param d[3] = {1, 2, 3}; var x; var u[2]; x == radius*d[0];").unwrap()
}

#[test]
fn text_values_are_enclosed() {
    let mut model = loaded();
    for (text, lo, hi) in [
        ("2", 2.0, 2.0),
        (" -1/4 ", -0.25, -0.25),
        ("0.1", 0.1f64.next_down(), 0.1),
        ("[9.5,10]", 9.5, 10.0),
        ("pi/2", Interval::PI.inf() / 2.0, Interval::PI.sup() / 2.0),
    ] {
        model.set_text("d[ 1 ]", text).unwrap();
        assert_eq!(model.parameters().nth(2), Some(("d[1]", Interval::new(lo, hi))), "{text}");
    }
    assert_eq!((model.position("u[1]"), model.position("u")), (Some(2), None));
}

#[test]
fn an_array_is_set_whole() {
    let mut model =
        Loaded::parse("param r = 1; param m[2][1..=2] = {{1, 2}, {3, 4}}; param s = 2; var x;").unwrap();
    let values = |model: &Loaded| model.parameters().map(|(_, value)| value.sup()).collect::<Vec<_>>();
    assert_eq!(values(model.set("m", 7.0).unwrap()), [1.0, 7.0, 7.0, 7.0, 7.0, 2.0]);
    assert_eq!(values(model.set_text("m", "[0, 8]").unwrap()), [1.0, 8.0, 8.0, 8.0, 8.0, 2.0]);
    assert_eq!(values(model.set_text("m", "{{4, 3}, {2, 1/2}}").unwrap()), [1.0, 4.0, 3.0, 2.0, 0.5, 2.0]);
    let error = model.set_text("m", "{1, 2, 3, 4}").unwrap_err();
    assert!(error.to_string().ends_with("expected a list of 2 entries, found 4"), "{error}");
}

#[test]
fn a_bad_value_changes_nothing() {
    let mut model = loaded();
    for text in
        ["", "x", "1; var y", "[2, 1]", "1/0", "sqrt(-1)", "2,5", "{1, 2}", "[1, 2] | [4, 3]", "1 /*", "inf"]
    {
        assert_eq!(
            model.set_text("radius", text).map(drop).map_err(|error| error.kind()),
            Err(ErrorKind::Value),
            "{text}"
        );
    }
    for value in [f64::NAN, f64::INFINITY] {
        assert_eq!(model.set("radius", value).unwrap_err().kind(), ErrorKind::Value);
    }
    assert!(model.parameters().eq(loaded().parameters()));
}

#[test]
fn a_bad_name_gets_a_suggestion() {
    for (name, advice) in [
        ("raduis", "did you mean `radius`?"),
        ("radius[0]", "did you mean `radius`?"),
        ("D[1]", "did you mean `d[1]`?"),
        ("d[3]", "from `d[0]` to `d[2]`"),
        ("x", "only a `param` can be set"),
        ("gravity", "it has `radius`, `d`"),
    ] {
        let error = loaded().set(name, 1.0).unwrap_err();
        assert!(error.kind() == ErrorKind::Name && error.to_string().ends_with(advice), "{error}");
    }
}

#[test]
fn a_bad_model_shows_its_line() {
    let error = Loaded::parse("var x;\nx == y;").unwrap_err();
    assert!(
        error.kind() == ErrorKind::Model
            && error.diagnostics().len() == 1
            && error.to_string().contains("x == y;")
    );
    let error = Loaded::open("models/missing.csp").unwrap_err();
    assert!(error.kind() == ErrorKind::File && error.to_string().contains("missing.csp"));
}
