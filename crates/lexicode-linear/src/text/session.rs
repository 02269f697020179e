//! A matrix that was copied from a terminal together with the prompts around it.

use std::ops::Range;

use super::FieldOrder;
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

/// What is known of a matrix that is the output of a session.
#[derive(Clone, Copy)]
pub(super) struct Output {
    pub(super) start: usize,
    /// The field that a command names, and the start of that line.
    pub(super) field: Option<(FieldOrder, usize)>,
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
    let output = lines(&source.text).find(|(line, _)| *line == Line::Output);
    check_one_result(source, output.is_some())?;
    source.output = output.map(|(_, span)| read_commands(source, span.start)).transpose()?;
    let mut kept = String::with_capacity(source.text.len());
    for (line, span) in lines(&source.text) {
        let dropped = match line {
            Line::Command(prompt) | Line::Continuation(prompt) if source.output.is_none() => prompt,
            // What follows the output is cut, so that the text ends at a column that exists.
            Line::Command(_) if source.output.is_some_and(|o| o.start < span.start) => break,
            Line::Command(_) | Line::Continuation(_) => source.cursor(span.start).line().len(),
            Line::Output | Line::Blank => 0,
        };
        kept.extend(std::iter::repeat_n(' ', dropped));
        kept.push_str(&source.text[span.start + dropped..span.end]);
    }
    source.text = kept;
    Ok(())
}

/// Refuses a second output, or a second command if there is no output.
fn check_one_result(source: &Source, has_output: bool) -> Result<(), Error> {
    let (mut results, mut in_output) = (0, false);
    for (line, span) in lines(&source.text) {
        results += usize::from(match line {
            Line::Output => !in_output,
            Line::Command(prompt) if !has_output => {
                !source.text[span.start + prompt..span.end].trim().is_empty()
            }
            _ => false,
        });
        if results > 1 {
            let reason = "more than one part of this session could be the matrix; paste only one";
            return Err(source.ambiguous(span.start, reason));
        }
        in_output = line == Line::Output || in_output && line == Line::Blank;
    }
    Ok(())
}

/// Reads the commands above the output at `start`, and refuses those that cast doubt on it.
fn read_commands(source: &Source, start: usize) -> Result<Output, Error> {
    let commands = &source.text[..start];
    let prompts = lines(commands).filter(|(line, _)| matches!(line, Line::Command(_)));
    let last = prompts.last().map_or(0, |(_, span)| span.start);
    let statement = commands[last..].trim_end().trim_end_matches(';');
    if statement.contains(';') || statement.matches('[').count() != statement.matches(']').count() {
        let reason = "this is not one whole command, so more or less than a matrix may stand below \
                      it; paste the matrix alone";
        return Err(source.ambiguous(last, reason));
    }
    let lower = commands.to_ascii_lowercase();
    if let Some(at) =
        ["checkmat(", "parity_check", "paritycheck"].iter().find_map(|n| lower.find(n))
    {
        let reason = "the rows below may be parity checks; paste them alone, and build the code from \
                      them as checks or as generators";
        return Err(source.ambiguous(at, reason));
    }
    let mut field: Option<(FieldOrder, usize)> = None;
    for (offset, _) in commands.match_indices("GF(") {
        if let Some(named) = FieldOrder::scan_call(&mut source.cursor(offset), "GF")
            && field.get_or_insert((named, offset)).0 != named
        {
            let reason = "the commands name two fields; paste the matrix alone";
            return Err(source.ambiguous(offset, reason));
        }
    }
    // Blanking keeps the bytes of a command but not its columns, so only its start is a position.
    Ok(Output { start, field: field.map(|(field, offset)| (field, source.line_start(offset))) })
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
