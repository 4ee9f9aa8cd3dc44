//! Exact rational functions, series and repair search.
