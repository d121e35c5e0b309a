//! Garg et al., "On the Integrality Gap of a Natural Formulation of the Single-Sink Buy-at-Bulk Network Design Problem".

use certopt::network_design::buy_at_bulk::{CablesToTypes, TypesToCables};
use certopt::network_design::{BuyAtBulk, DeepDiscount};
use certopt::programs::{Constraint, Model, Simplex, Variable};
use certopt::{Claim, Number, Sense, reduce, solve};

use super::{case, exactly, generated, number};

#[test]
fn the_program_needs_a_net_outflow_at_each_source() {
    let instance = DeepDiscount::new(3, [(0, 1, 100), (1, 2, 1)], 0, [(2, 1)], [(0, 1)]);
    assert_eq!(solve(&instance).unwrap().claim(), &Claim::optimal(101));

    let mut printed = Model::new(Sense::Min);
    let [to_sink, from_sink, from_source, to_source] =
        [100, 100, 1, 1].map(|length| printed.add_variable(length, Variable::nonnegative()));
    printed.add_constraint(Constraint::sum([from_source]).at_least(1));
    printed.add_constraint(
        Constraint::new([(from_source, 1), (from_sink, 1), (to_sink, -1), (to_source, -1)]).equal_to(0),
    );
    assert_eq!(Simplex::new(printed).solve().unwrap().optimal().unwrap().value, 2);
}

#[test]
fn a_cable_is_no_free_type() {
    let cable: BuyAtBulk = case("half-unit-demand");
    let free = DeepDiscount::new(2, cable.edges.clone(), 0, cable.demands.clone(), [(0, 1)]);
    assert_eq!([exactly(&cable).value(), exactly(&free).value()], [Some(&number("1")), Some(&number("1/2"))]);
}

#[test]
fn a_split_flow_beats_every_tree() {
    let square: BuyAtBulk = case("split-beats-tree");
    let without = |edge| {
        let mut tree = square.clone();
        tree.edges.remove(edge);
        exactly(&tree).value().cloned()
    };
    assert_eq!(exactly(&square).value(), Some(&22.into()));
    assert_eq!((0..4).filter_map(without).min(), Some(23.into()));
}

#[test]
fn cables_and_types_are_within_a_factor_two_of_each_other() {
    for cables in generated::<BuyAtBulk>(4, 40) {
        let to_types = reduce::<CablesToTypes>(&cables).unwrap();
        let to_cables = reduce::<TypesToCables>(to_types.target()).unwrap();
        assert_eq!(to_cables.target(), &cables);
        let (bought, discounted) = (exactly(&cables), exactly(to_types.target()));
        let (Some(least), Some(priced)) = (bought.value().cloned(), discounted.value().cloned()) else {
            continue;
        };
        assert!(to_types.back(discounted.into_answer()).unwrap().value() <= Some(&priced));
        assert!(to_cables.back(bought.into_answer()).unwrap().value() <= Some(&(least * Number::from(2))));
    }
    let free = DeepDiscount::new(1, [(0, 0, 1)], 0, [(0, 1)], [(0, 1)]);
    assert!(reduce::<TypesToCables>(&free).unwrap_err().to_string().contains("type 0 is no cable"));
}
