//! Each quantity as the ratio of two sums over sessions.

use femtocheck_model::{Accounting, Quantity};

use crate::batch::Group::{self, FemtoToFemto, FemtoToMacro, MacroToFemto, MacroToMacro, Stayed};
use crate::terms::Term;

pub(crate) const ALL: &[Group] = &[MacroToMacro, MacroToFemto, FemtoToMacro, FemtoToFemto, Stayed];
const ALL_BUT_STAYED: &[Group] = &[MacroToMacro, MacroToFemto, FemtoToMacro, FemtoToFemto];
const FROM_MACRO: &[Group] = &[MacroToMacro, MacroToFemto];
const FROM_FEMTO: &[Group] = &[FemtoToMacro, FemtoToFemto, Stayed];
pub(crate) const LEAVE_FIRST_FEMTO: &[Group] = &[FemtoToMacro, FemtoToFemto];
pub(crate) const END_IN_LATER_FEMTO: &[Group] = &[MacroToFemto, FemtoToFemto];

/// A quantity is the mean of `term` over the sessions `given`, with 0 for those not `counted`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Definition {
    pub(crate) term: Term,
    pub(crate) counted: &'static [Group],
    pub(crate) given: &'static [Group],
}

impl Definition {
    pub(crate) fn of(quantity: Quantity, accounting: Accounting) -> Self {
        use Quantity::*;
        // The groups whose femtocell time counts: all of them, and those of case 2-2.
        let (offloading, offloading_22): (_, &[_]) = match accounting {
            Accounting::Published => (ALL_BUT_STAYED, &[FemtoToFemto]),
            Accounting::Specified => (ALL, &[FemtoToFemto, Stayed]),
        };
        let (n_t, t_b, t_t) = (Term::Handovers(accounting), Term::FemtoTime, Term::AttachedTime);
        let (term, counted, given): (_, &[_], _) = match quantity {
            PCase1 => (Term::One, FROM_MACRO, ALL),
            PCase2 => (Term::One, FROM_FEMTO, ALL),
            Alpha => (Term::HandInsPerWholeStay, ALL_BUT_STAYED, ALL_BUT_STAYED),
            Beta => (Term::LastHandIn, END_IN_LATER_FEMTO, END_IN_LATER_FEMTO),
            Tau => (Term::FirstTime, LEAVE_FIRST_FEMTO, LEAVE_FIRST_FEMTO),
            Sigma => (Term::LastTime, END_IN_LATER_FEMTO, END_IN_LATER_FEMTO),
            Xi => (Term::TimePerWholeStay, ALL_BUT_STAYED, ALL_BUT_STAYED),
            Phi => (Term::AttachedPerWholeHandIn, ALL_BUT_STAYED, ALL_BUT_STAYED),
            Rho => (Term::AttachedPerLastHandIn, END_IN_LATER_FEMTO, END_IN_LATER_FEMTO),
            Y1 => (Term::WholeTimePerEntry, ALL_BUT_STAYED, ALL_BUT_STAYED),
            Y2 => (Term::FirstTime, LEAVE_FIRST_FEMTO, FROM_FEMTO),
            X1 => (Term::Entries, &[MacroToMacro], ALL),
            X2 => (Term::Entries, &[MacroToFemto], ALL),
            X3 => (Term::Entries, &[FemtoToFemto], ALL),
            TStay => (t_b, &[Stayed], FROM_FEMTO),
            Nb => (Term::Crossings, ALL, ALL),
            Nt11 => (n_t, &[MacroToMacro], FROM_MACRO),
            Nt12 => (n_t, &[MacroToFemto], FROM_MACRO),
            Nt21 => (n_t, &[FemtoToMacro], FROM_FEMTO),
            Nt22 => (n_t, &[FemtoToFemto, Stayed], FROM_FEMTO),
            Nt => (n_t, ALL, ALL),
            Tb11 => (t_b, &[MacroToMacro], FROM_MACRO),
            Tb12 => (t_b, &[MacroToFemto], FROM_MACRO),
            Tb21 => (t_b, &[FemtoToMacro], FROM_FEMTO),
            Tb22 => (t_b, offloading_22, FROM_FEMTO),
            Tb => (t_b, offloading, ALL),
            Tt11 => (t_t, &[MacroToMacro], FROM_MACRO),
            Tt12 => (t_t, &[MacroToFemto], FROM_MACRO),
            Tt21 => (t_t, &[FemtoToMacro], FROM_FEMTO),
            Tt22 => (t_t, offloading_22, FROM_FEMTO),
            Tt => (t_t, offloading, ALL),
            Theta => (Term::SavedPerCrossing(accounting), ALL_BUT_STAYED, ALL_BUT_STAYED),
            Lambda => (Term::AttachedPerFemtoTime, offloading, offloading),
        };
        Self { term, counted, given }
    }
}

/// Whether the two accountings define `quantity` differently.
pub(crate) fn depends_on_accounting(quantity: Quantity) -> bool {
    let [published, specified] = Accounting::ALL.map(|each| Definition::of(quantity, each));
    published != specified
}
