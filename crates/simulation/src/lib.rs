//! The simulation route: sessions played through the state machine.
