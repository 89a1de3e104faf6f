//! Tests that use everystep as its users do. They are modules of one binary, so that it links once.

mod support;
