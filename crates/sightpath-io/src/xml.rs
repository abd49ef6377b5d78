//! XML that cannot blow up: no entities of its own, and no more depth or nodes than real files have.

use roxmltree::{Document, Node, ParsingOptions};
use sightpath::{Error, Result};

const MAX_DEPTH: usize = 200;
const MAX_NODES: u32 = 5_000_000;

pub(crate) fn parse(text: &str) -> Result<Document<'_>> {
    if text.contains("<!ENTITY") {
        return Err(Error::invalid(
            "the XML defines entities, which are not read; expand them, with `xmllint --noent --dropdtd`",
        ));
    } else if depth(text) > MAX_DEPTH {
        return Err(Error::too_large(format!("the XML is nested over {MAX_DEPTH} deep; export it again")));
    }
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text.trim_start(), options).map_err(|error| {
        Error::invalid(format!("not valid XML of up to {MAX_NODES} nodes: {error}; mend it, or export it again"))
    })
}

/// Mends what Gazebo's parser lets pass: any comment anywhere, and prefixes that are never declared. Lines stay in place.
#[cfg(feature = "worlds")]
pub(crate) fn lenient(mut text: &str) -> String {
    let mut mended = String::with_capacity(text.len());
    while let Some(start) = text.find('<') {
        mended.push_str(&text[..start]);
        text = &text[start..];
        let closer =
            [("<!--", "-->"), ("<?", "?>"), ("<![CDATA[", "]]>")].into_iter().find(|ends| text.starts_with(ends.0));
        let end = text.find(closer.map_or(">", |ends| ends.1)).map(|end| end + closer.map_or(1, |ends| ends.1.len()));
        let Some((tag, rest)) = end.map(|end| text.split_at(end)) else { break };
        match closer {
            Some(("<![CDATA[", _)) => mended.push_str(tag),
            Some(_) => mended.extend(tag.matches('\n')),
            None if tag.starts_with("<xacro:") => mended.push_str(tag),
            None => {
                let mut quote = None;
                mended.extend(tag.chars().map(|c| {
                    quote = if quote == Some(c) { None } else { quote.or("\"'".contains(c).then_some(c)) };
                    if c == ':' && quote.is_none() { '_' } else { c }
                }));
            }
        }
        text = rest;
    }
    mended + text
}

/// The name of the first element, from the beginning of a file.
pub(crate) fn root_name(mut text: &str) -> Option<&str> {
    loop {
        let tag = text.trim_start().strip_prefix('<')?;
        text = match tag.as_bytes().first()? {
            _ if tag.starts_with("!--") => tag.split_once("-->")?.1,
            b'?' | b'!' => tag.split_once('>')?.1,
            _ => return tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next(),
        };
    }
}

/// Measured beforehand, since the parser recurses.
fn depth(mut text: &str) -> usize {
    let (mut depth, mut deepest) = (0usize, 0);
    while let Some((_, tag)) = text.split_once('<') {
        let closer =
            [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")].into_iter().find(|(opener, _)| tag.starts_with(opener));
        if let Some((_, closer)) = closer {
            text = tag.split_once(closer).map_or("", |(_, rest)| rest);
            continue;
        }
        let mut quote = None;
        let is_end = |byte: u8| {
            quote = if quote == Some(byte) { None } else { quote.or(b"\"'".contains(&byte).then_some(byte)) };
            byte == b'>' && quote.is_none()
        };
        let end = tag.bytes().position(is_end).unwrap_or(tag.len());
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!tag[..end].ends_with('/'))
        };
        (deepest, text) = (deepest.max(depth), &tag[end..]);
    }
    deepest
}

/// Whatever its namespace or letter case.
pub(crate) fn is(node: Node, name: &str) -> bool {
    node.is_element() && node.tag_name().name().eq_ignore_ascii_case(name)
}

pub(crate) fn children<'a, 'input>(node: Node<'a, 'input>, name: &'a str) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |&child| is(child, name))
}

/// All the text in the first child of that name, without comments or the spaces around it.
pub(crate) fn text_of(node: Node, name: &str) -> Option<String> {
    children(node, name).next().map(text)
}

pub(crate) fn text(node: Node) -> String {
    String::from_iter(node.children().filter(Node::is_text).filter_map(|part| part.text())).trim().to_owned()
}

/// Text that stays text inside an element.
pub(crate) fn escaped(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || ['\u{fffe}', '\u{ffff}'].contains(&c), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    #[test]
    fn depth_and_entities_are_refused() {
        for opener in ["<a>", "<a b='/>'>", "<a><!-- </a> -->", "<a><![CDATA[</a>]]>"] {
            assert!(super::parse(&opener.repeat(100_000)).unwrap_err().to_string().contains("nested"));
        }
        assert!(super::parse("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>").is_err());
        assert!(super::parse(&format!("<a>{}</a>", "<b/><c></c>".repeat(1000))).is_ok());
    }
}
