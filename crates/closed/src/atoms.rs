/// With an exponential threshold, every quantity is a rational function of these eight.
#[derive(Debug, Clone)]
pub struct Atoms<T> {
    /// One over the mean session.
    pub eta_s: T,
    /// One over the mean macrocell stay.
    pub eta_m: T,
    /// One over the mean femtocell stay.
    pub eta_f: T,
    /// One over the mean threshold.
    pub eta_o: T,
    /// Lm(η_s).
    pub lm_s: T,
    /// Lf(η_s).
    pub lf_s: T,
    /// Lf(η_s + η_o).
    pub lf_so: T,
    /// E[t_f e^(−η_s t_f)].
    pub y1: T,
}
