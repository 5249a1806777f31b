//! The buses, on real sockets and ptys and in a simulation.

mod adapter;
mod allocations;
mod bad_replies;
mod connections;
mod devices;
mod dropped_calls;
mod echoes;
mod embedded;
mod late_replies;
mod pieces;
mod requests;
mod rig;
mod sharing;
mod simulation;
mod specification;
mod timing;
mod trace;
mod unanswered;
