//! The densities against those of statrs, where those are accurate.

use statrs::distribution::{Continuous, ContinuousCDF, Gamma, LogNormal, Weibull};

use super::*;

#[track_caller]
fn assert_same(law: &str, peer: impl Continuous<f64, f64> + ContinuousCDF<f64, f64>) {
    let density = Density::of(law.parse().unwrap()).unwrap();
    for t in [1e-3, 0.4, 3.0, 9.0, 25.0] {
        let pdf = (exp(density.around(t).ln_height) / t, exp(peer.ln_pdf(t)));
        for (ours, theirs) in [pdf, (exp(density.ln_survival(t)), peer.sf(t))] {
            // statrs's normal distribution function is good to about 1e-10.
            assert!((ours - theirs).abs() <= 1e-9 * theirs, "{law} at {t}: {ours} for {theirs}");
        }
    }
    assert_eq!(density.ln_survival(f64::INFINITY), f64::NEG_INFINITY);
}

#[test]
fn shapes_and_scales_are_recovered_from_the_mean_and_variance() {
    for shape in [0.2, 0.9, 1.0, 2.5] {
        assert_same(&format!("weibull:shape={shape},scale=4"), Weibull::new(shape, 4.0).unwrap());
        assert_same(&format!("lognormal:mu=1,sigma={shape}"), LogNormal::new(1.0, shape).unwrap());
    }
    for shape in [0.002, 0.6, 1.0, 4.0, 20.0] {
        assert_same(&format!("gamma:shape={shape},rate=2"), Gamma::new(shape, 2.0).unwrap());
    }
    assert_same("exp:4", Gamma::new(1.0, 0.25).unwrap());
}

/// Where stays are nearly equal, rounding is magnified. The truths are from 50-digit arithmetic.
#[test]
fn a_height_is_within_its_stated_error() {
    for (law, t, truth) in [
        ("gamma:60,var=240", 60.0, 0.42953183379446946),
        ("gamma:1000,var=10", 1100.0, -464.1444962015669),
        ("gamma:1000,var=10", 7.0, -396879.6754693164),
        ("lognormal:1000,var=10", 1100.0, -449.4139193610712),
        ("lognormal:1000,var=10", 7.0, -1230994.1911874278),
        ("lognormal:3,var=900", 7.0, -2.761924949766626),
        ("weibull:1000,var=10", 1010.0, -22.144480310438244),
        ("weibull:1000,var=10", 7.0, -2003.3696225116232),
        ("weibull:3,var=900", 7.0, -3.2487234453413096),
    ] {
        let profile = Density::of(law.parse().unwrap()).unwrap().around(t);
        for discount in [0.0, 1e6] {
            let Profile { ln_height, height_error, .. } = profile.discounted(discount);
            let error = (ln_height - (truth - discount)).abs();
            assert!(error <= height_error && height_error < 1e-6, "{law} at {t}: {error:e}");
        }
    }
}

/// The change in the height over a step of 1/1024 in ln t, again from 50-digit arithmetic.
#[test]
fn a_change_is_within_its_stated_error() {
    for (law, t, truth) in [
        ("gamma:1000,var=7", 7.0, 138.53188907901205),
        ("gamma:1000,var=7", 1100.0, -14.02584880831268),
        ("lognormal:1000,var=7", 1001.0, -0.20804782230929114),
        ("lognormal:3,var=900", 7.0, -0.0006676733484124668),
        ("weibull:1000,var=7", 7.0, 0.4726846470244048),
        ("weibull:1000,var=7", 1010.0, -41.500844320360805),
    ] {
        let (profile, step) = (Density::of(law.parse().unwrap()).unwrap().around(t), 1.0 / 1024.0);
        let (error, bound) = ((profile.change(step) - truth).abs(), profile.change_error(step));
        assert!(error <= bound && bound < 1e-9, "{law} at {t}: {error:e} against {bound:e}");
    }
}
