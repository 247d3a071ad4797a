//! Pieces of messages.

/// A user's text in backquotes, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 48;
    let shown: String = text.chars().take(LONGEST).take_while(|&character| character != '\n').collect();
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}

/// `1 index` or `2 indices`.
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// The first of the candidates that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    if length > 64 {
        return None;
    }
    let (word, allowed) = (word.to_lowercase(), (length + 1) / 3);
    let distance = |candidate: &'a str| {
        let comparable = candidate.chars().count().abs_diff(length) <= allowed;
        comparable.then(|| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
    };
    let near = candidates.into_iter().filter_map(distance).filter(|&(distance, _)| distance <= allowed);
    near.min_by_key(|&(distance, candidate)| (distance, candidate.len().abs_diff(word.len())))
        .map(|(_, candidate)| candidate)
}

/// Advice on the first comma of `text` that stands between two digits.
pub(crate) fn decimal_comma(text: &str) -> Option<String> {
    let digit = |character: char| character.is_ascii_digit();
    text.match_indices(',').find_map(|(at, _)| {
        let (before, after) = (&text[..at], &text[at + 1..]);
        let (head, tail) = (before.trim_end_matches(digit), after.trim_start_matches(digit));
        let (whole, fraction) = (&before[head.len()..], &after[..after.len() - tail.len()]);
        let in_a_name = head.ends_with(|character: char| character.is_alphabetic() || character == '_');
        if whole.is_empty() || fraction.is_empty() || in_a_name {
            return None;
        }
        let [written, point, joined] = [",", ".", ""].map(|mark| quoted(&[whole, mark, fraction].concat()));
        let thousands =
            if fraction.len() == 3 { format!(", or {joined} if it parts thousands") } else { String::new() };
        Some(format!("if {written} has a decimal comma, write a point: {point}{thousands}"))
    })
}
