//! Help with misspelt names.

/// The candidate that `name` most resembles, if any is close.
pub(crate) fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name: String = name.chars().take(64).flat_map(char::to_lowercase).collect();
    let likeness = |candidate: &str| {
        // People drop a prefix or a unit: `speed` for `max_speed`, `pitch` for `pitch_deg`.
        let part = name.len() >= 3 && (candidate.contains(&name) || name.contains(candidate));
        strsim::normalized_damerau_levenshtein(&name, candidate) + if part { 0.4 } else { 0.0 }
    };
    let scored = candidates.into_iter().map(|candidate| (likeness(candidate), candidate));
    scored.filter(|(score, _)| *score >= 0.5).min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, candidate)| candidate)
}

/// The remedy for a name that is not among `known`.
pub(crate) fn remedy(name: &str, known: &[&str]) -> String {
    let choices = known.join(", ");
    match nearest(name, known.iter().copied()) {
        Some(near) => format!("did you mean `{near}`? The choices are {choices}"),
        None => format!("the choices are {choices}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_typos_and_parts_but_not_strangers() {
        let known = ["radius", "max_speed", "max_jerk", "pitch_deg"];
        assert_eq!(nearest("raduis", known), Some("radius"));
        assert_eq!(nearest("speed", known), Some("max_speed"));
        assert_eq!(nearest("PITCH", known), Some("pitch_deg"));
        assert_eq!(nearest("colour", known), None);
    }
}
