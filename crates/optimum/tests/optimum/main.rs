//! The optimiser against the routes, against scans, and against answers known in closed form.

mod known;
mod scans;
mod sessions;
