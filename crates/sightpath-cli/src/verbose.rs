//! `-v`: the library's spans, each with its time, on standard error.

use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::fmt::time::uptime;
use tracing_subscriber::prelude::*;

/// `count` is how often the flag was given.
pub fn show_spans(count: u8) {
    let level = match count {
        0 => return,
        1 => Level::INFO,
        2 => Level::DEBUG,
        _ => Level::TRACE,
    };
    let lines = tracing_subscriber::fmt::layer().with_writer(std::io::stderr).with_target(false).with_timer(uptime());
    let ours = Targets::new().with_target("sightpath", level);
    tracing_subscriber::registry().with(lines.with_span_events(FmtSpan::CLOSE)).with(ours).init();
}
