//! The paper's tables, optimum, Algorithm 1 and statements, reproduced.
