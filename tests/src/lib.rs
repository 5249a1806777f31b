//! What the cross-crate tests share: peers on sockets and ptys.
