use femtocheck_audit::Notation;

#[test]
fn the_papers_symbols_are_read_in_their_usual_spellings() {
    for (latex, plain) in [
        (r"f^{*}_{\psi_{f}}(\eta_{s}) f_m^\ast(\eta_s + \eta_o)", "Lpsi(eta_s)*Lm(eta_s + eta_o)"),
        (r"E[ t_{f} e^{-\eta_{s} t_{f} } ]", "y1"),
        (r"E[t_{f_{i}}e^{- \eta_{s}t_{f_{i}}}]", "y1"),
        (r"\mathbb{E}\left[\mathrm{e}^{-t_f\eta_s} \cdot t_f\right]", "y1"),
        (r"\operatorname{E}\big\{t_f \exp(-\eta_s t_f)\big\}^2", "y1^2"),
        (r"E[ t_{\psi_{f}} e^{-\eta_{s} t_{\psi_{f}} } ]", "y2"),
        (r"E[\psi_f e^{-\eta_s \psi_f}]", "y2"),
        (r"E[e^{-\eta_s t_m}]", "Lm(eta_s)"),
        (r"\frac{E[t_{m_{i}}]}{E[t_{m_{i}}]+E[t_{f_{i}}]}", "1/eta_m/(1/eta_m + 1/eta_f)"),
        (r"\frac{E[N_{b}]- E[N_{t}(t_{o})]}{E[N_{b}]}", "(n_b - n_t)/n_b"),
        (r"Pr[\text{Case1}]E[T_{b} | \text{Case1}]", "p_case1*(t_b_11 + t_b_12)"),
        (r"\Pr(\mathrm{Case~2})\, E[T_t \mid \text{Case 2-1}]", "p_case2*t_t_21"),
        (r"\Theta(t_o) + \Lambda(\eta_o) - \Theta", "theta + lambda - theta"),
        (r"\varphi\rho X_3 Y^2_{2}", "phi*rho*x3*y2^2"),
        (r"\sum_{k=1}^\infty k Pr[N_{b}=k]", "sum(k, 1, inf, k*(p_case1*P1(k) + p_case2*P2(k)))"),
        (r"\sum_{i=0}^\infty P(N_{2,b} = 2i+1)", "sum(i, 0, inf, P2(2*i + 1))"),
    ] {
        let read = Notation::Latex.read(latex).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(read.to_string(), plain);
    }
}

#[test]
fn a_near_miss_is_never_taken_for_a_symbol() {
    for latex in [
        r"E[t_f e^{\eta_s t_f}]",
        r"E[t_f e^{-\eta_o t_f}]",
        r"E[t_f^2 e^{-\eta_s t_f}]",
        r"E[t_f e^{-\eta_s t_m}]",
        r"E[t_f^2]",
        r"E[T_b | \text{Case1-3}]",
        r"Pr[\text{Case2-1}]",
        r"Pr[N_{f}=2]",
        r"Pr[N_b=Pr[N_b=2]]",
        r"Pr[N_{1,b}>2]",
        r"Pr[N_{h}=1 | N_{1,b}=2]",
        r"f_f(\eta_s)",
        r"f^{*\prime}_f(\eta_s)",
        r"\eta_0",
        r"\eta^*_o",
        r"X_4",
        r"\int_0^\infty t_f dt_f",
    ] {
        assert!(Notation::Latex.read(latex).is_err(), "{latex}");
    }
}

#[test]
fn definitions_integrals_and_counts_are_read_as_they_are_written() {
    for (latex, plain) in [
        (r"Pr[t_{o} < t_{s_{i}} | t_{s_{i}} < t_{f_{i}} ]", "Pr(t_o < t_s | t_s < t_f)"),
        (r"E[t_f - t_o | (t_o < t_f | t_f < t_s)]", "E(t_f - t_o | t_o < t_f and t_f < t_s)"),
        (r"E[t_f^2 e^{-\eta_s t_f}]", "E(t_f^2*exp(-eta_s*t_f))"),
        (
            r"\int_{t_{\psi_f}=0}^\infty t_{\psi_f} f_{\psi_f}(t_{\psi_f}) dt_{\psi_f}",
            "int(psi_f, 0, inf, psi_f*f_psi(psi_f))",
        ),
        (r"Pr[N_{t}(t_{o})=3 | N_{1,b}=4]", "Pr(N_t = 3 | N_1b = 4)"),
        (r"Pr[N_{1,b}=4 | N_h=1]", "Pr(N_1b = 4 | N_h = 1)"),
        (r"Pr[N_{1,b}=4, N_h=1]", "Pr(N_1b = 4 and N_h = 1)"),
        (
            r"\sum_{i=1}^2 E[\sum_{j=1}^{i-1} t_{f_j} + t_{s_i} | N_{2,b}=2i]",
            "sum(i, 1, 2, E(sum(j, 1, i - 1, stay(j)) + left(i) | N_2b = 2*i))",
        ),
        (r"Pr[\text{Case1}]E[T_{b} | \text{Case1}]", "p_case1*t_b_1"),
        (r"E[T_{b} | \text{Case2-1}]Pr[\text{Case2-1}]", "t_b_21"),
        (r"-f^{*\prime}_f(\eta_s)", "-Lf'(eta_s)"),
        (r"E[t_f e^{-\eta_s t_f}]/E[t_m]", "y1/(1/eta_m)"),
    ] {
        let read = Notation::Latex.read_formula(latex).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(read.to_string(), plain);
    }
}
