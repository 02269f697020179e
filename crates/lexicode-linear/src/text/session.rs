//! A matrix that was copied from a terminal together with the prompts around it.

use std::ops::Range;

use super::source::Source;
use crate::Error;

/// The prompts of GAP, Sage, Python, MATLAB and Magma, each with the one that continues a command.
const PROMPTS: [(&str, Option<&str>); 5] = [
    ("gap>", Some(">")),
    ("sage:", Some("....:")),
    (">>>", Some("...")),
    (">>", None),
    (">", None),
];

/// What a line of a session is. A number is the length of its prompt.
#[derive(Clone, Copy, PartialEq)]
enum Line {
    Command(usize),
    Continuation(usize),
    Output,
    Blank,
}

/// Blanks all of a session but its one output, or else its one command. Other text is left alone.
pub(super) fn remove_prompts(source: &mut Source) -> Result<(), Error> {
    if let Some(start) = ["<a ", "<an "].iter().find_map(|opening| summary(source, opening)) {
        let expected = "the entries, which GAP prints with Display(GeneratorMat(C));";
        return Err(source.cursor(start).unexpected(expected, source.cursor(start).line()));
    }
    if !lines(&source.text).any(|(line, _)| matches!(line, Line::Command(_))) {
        return Ok(());
    }
    let has_output = lines(&source.text).any(|(line, _)| line == Line::Output);
    let (mut results, mut in_output) = (0, false);
    for (line, span) in lines(&source.text) {
        let typed = |prompt| source.text[span.start + prompt..span.end].trim();
        results += usize::from(match line {
            Line::Output => !in_output,
            // A command with a list in it may hold the matrix that is meant.
            Line::Command(prompt) | Line::Continuation(prompt) if has_output => {
                typed(prompt).contains('[')
            }
            Line::Command(prompt) => !typed(prompt).is_empty(),
            Line::Continuation(_) | Line::Blank => false,
        });
        if results > 1 {
            let reason = "more than one part of this session could be the matrix; paste only one";
            return Err(source.ambiguous(span.start, reason));
        }
        in_output = line == Line::Output || in_output && line == Line::Blank;
    }
    let mut kept = String::with_capacity(source.text.len());
    for (line, span) in lines(&source.text) {
        let dropped = match line {
            Line::Command(prompt) | Line::Continuation(prompt) if !has_output => prompt,
            Line::Command(_) | Line::Continuation(_) => source.cursor(span.start).line().len(),
            Line::Output | Line::Blank => 0,
        };
        kept.extend(std::iter::repeat_n(' ', dropped));
        kept.push_str(&source.text[span.start + dropped..span.end]);
    }
    source.text = kept;
    Ok(())
}

/// Where GAP starts to describe a packed vector or matrix in place of printing it.
fn summary(source: &Source, opening: &str) -> Option<usize> {
    let start = source.text.find(opening)?;
    let (description, _) = source.cursor(start).line().split_once('>')?;
    description.contains("GF2").then_some(start)
}

/// Each line with its span, which includes the line end.
fn lines(text: &str) -> impl Iterator<Item = (Line, Range<usize>)> {
    let (mut start, mut continuation) = (0, None);
    text.split_inclusive('\n').map(move |line| {
        let content = line.trim_start_matches([' ', '\t']);
        let margin = line.len() - content.len();
        let kind = if let Some(prompt) = continuation.filter(|&p| content.starts_with(p)) {
            Line::Continuation(margin + str::len(prompt))
        } else if let Some((prompt, next)) = PROMPTS.into_iter().find(|p| is_command(content, p.0))
        {
            continuation = next;
            Line::Command(margin + prompt.len())
        } else {
            continuation = None;
            if content.trim().is_empty() { Line::Blank } else { Line::Output }
        };
        start += line.len();
        (kind, start - line.len()..start)
    })
}

/// A command is empty or starts with a name, so that a quoted row such as `> 1 0 1` is none.
fn is_command(line: &str, prompt: &str) -> bool {
    line.strip_prefix(prompt).map(str::trim).is_some_and(|typed| {
        let is_named = typed.starts_with(char::is_alphabetic);
        typed.is_empty() || is_named && (prompt != ">" || typed.ends_with(';'))
    })
}
