//! What goes wrong during one call. Each fault is drawn on its own, so they combine.

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// The reply takes most of the time-out.
    Slow,
    /// The reply comes in pieces.
    Split,
    /// The reply comes twice.
    Duplicate,
    /// Noise follows the reply.
    Trailer,
    /// Another exchange's frame comes first.
    Stranger,
    /// The peer closed the connection while it was idle.
    Restart,

    /// Noise comes first.
    Noise,
    /// The reply comes after the time-out.
    Late,
    RequestLost,
    ReplyLost,
    Corrupt,
    Truncated,
    /// The peer forgot the connection and told nobody.
    HalfOpen,
    /// The connection breaks at some moment after the request.
    Cut,
    /// The connection is gone, and no new one is accepted.
    Down,
    /// Bytes keep coming for as long as the call lasts.
    Babble,
    /// The caller's thread stands still now and then.
    Stall,
}

impl Fault {
    pub const ALL: [Self; 17] = {
        use Fault::*;
        [
            Slow,
            Split,
            Duplicate,
            Trailer,
            Stranger,
            Restart,
            Noise,
            Late,
            RequestLost,
            ReplyLost,
            Corrupt,
            Truncated,
            HalfOpen,
            Cut,
            Down,
            Babble,
            Stall,
        ]
    };

    /// Half of the calls get none, so that recovery is tried after every kind.
    pub fn draw(rng: &mut Rng) -> Vec<Self> {
        let mut faults = Self::ALL.to_vec();
        let any = rng.bool();
        faults.retain(|&fault| any && rng.u8(..if fault == Self::Babble { 60 } else { 8 }) == 0);
        faults
    }

    /// Whether the call must succeed in spite of it.
    pub fn is_harmless(self) -> bool {
        self <= Self::Restart
    }
}
