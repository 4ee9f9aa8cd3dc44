use femtocheck_calculus::{Calculator, Meaning, Model, Outcome, Reason, compare};

use crate::{check, declared, read};

#[test]
fn formulas_past_a_limit_are_refused() {
    check(
        &declared(),
        "
        derived(K, 1000, s)  ?  0 where beyond the limit
        1000000!  ?  0 where beyond the limit
        a^100000  ?  0 where beyond the limit
        int(t, 0, inf, t^5000*exp(-t))  ?  0 where beyond the limit
        (a + b + d + s + mu + eta + 1)^900 + 1  ?  0 where beyond the limit
        sum(k, 1, 2000, L(k))  ?  0
    ",
    );
    let nested = (0..30).fold("1".to_owned(), |body, _| format!("int(t, 0, 1, {body})"));
    let outcome = compare(&Model::default(), &read(&nested), &read("1")).outcome;
    assert_eq!(outcome, Outcome::Undecided(Reason::Nesting));
}

#[test]
fn whole_numbers_beyond_64_bits_keep_their_value() {
    check(
        &declared(),
        "
        (-1)^(10^20)  =  1
        (-1)^(10^20 + 1)  =  -1
        (-1)^(-2^63)  =  1
        (-1)^(2^63 - 1)  =  -1
        (-1)^(21!)  !=  -1
        (-1)^(-10^20)  !=  (-1)^(1 - 10^20)
        exp(-2^63)  !=  1
        exp(-2^63)*exp(2^63)  =  1
        2^(1/2 - 2^63)  ?  2^(1/2) where beyond the limit
        sum(k, 0, n - 2^63, 1/(k + 1)^2)  ?  0
    ",
    );
}

#[test]
fn a_long_chain_of_definitions_does_not_exhaust_the_stack() {
    let mut model = Model::default();
    for link in 0..5_000 {
        let body = read(&format!("x{} + x{}", link + 1, link + 1));
        model.declare(&format!("x{link}"), Meaning::Defined(Vec::new(), body));
    }
    assert_eq!(compare(&model, &read("x0"), &read("1")).outcome, Outcome::Undecided(Reason::Depth));
    assert_eq!(compare(&model, &read("x4950"), &read("2^50*x5000")).outcome, Outcome::Equal);
}

#[test]
fn a_spent_budget_is_never_a_verdict_and_spoils_no_later_one() {
    let model = declared();
    let (left, right) = (read("E(min(X, Y, T))"), read("(1 - L(a + b))/(a + b) + 1"));
    let mut calculator = Calculator::new(&model);
    let outcomes = (1..60).map(|step| {
        calculator.set_budget(step * step * step);
        calculator.compare(&left, &right).outcome
    });
    let mut outcomes: Vec<_> = outcomes.collect();
    outcomes.dedup();
    assert_eq!(outcomes, [Outcome::Undecided(Reason::Budget), Outcome::Different]);
}
