use cspc::csp;

csp!(pub Nameless { var x; });
csp!(model Bodiless);
csp!(model Unquoted from arm.csp);

fn main() {}
